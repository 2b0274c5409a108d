package dev.cgt.lab.table;

import dev.cgt.lab.Numerals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/**
 * Gives a number in full, since a Ct shown as 35.0 may be 35.04 and a barcode shown as 1.2E+11 has
 * more digits. Only a date, or a format that pads or prefixes an id such as 007, is applied.
 */
final class CellText extends DataFormatter {
  private static final Pattern ID_FORMAT = Pattern.compile("(\"[^\"]*\"|\\\\.)*0[0\\\\-]*");
  private static final MathContext SPREADSHEET_PRECISION = new MathContext(15);

  CellText() {
    super(Locale.ROOT);
  }

  @Override
  public String formatRawCellContents(
      double value, int formatIndex, @Nullable String format, boolean from1904) {
    boolean shown =
        format != null
            && (DateUtil.isADateFormat(formatIndex, format)
                || (value == Math.rint(value) && ID_FORMAT.matcher(format).matches()));
    return shown
        ? super.formatRawCellContents(value, formatIndex, format, from1904)
        : Numerals.plain(new BigDecimal(value, SPREADSHEET_PRECISION));
  }
}
