package dev.cgt.files.table;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV in which no label can become a spreadsheet formula. */
public final class CsvWriter {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private final Writer out;
  private final StringBuilder line = new StringBuilder();

  public CsvWriter(Writer out) {
    this.out = out;
  }

  public void row(String... cells) {
    row(Arrays.asList(cells));
  }

  /** Throws UncheckedIOException if the output fails. */
  public void row(List<String> cells) {
    try {
      line.setLength(0);
      for (int i = 0; i < cells.size(); i++) {
        print(cells.get(i), i == 0, line);
      }
      out.append(line.append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a cell as a row holds it, with the comma before it unless it is the first. */
  public static String cell(String text, boolean first) {
    try {
      StringBuilder cell = new StringBuilder();
      print(text, first, cell);
      return cell.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void print(String cell, boolean first, StringBuilder line) throws IOException {
    // The format writes null as an empty cell, and a leading "" in quotes.
    FORMAT.print(cell.isEmpty() ? null : needsGuard(cell) ? "'" + cell : cell, line, first);
  }

  /** A label that already looks guarded is guarded again, so that reading it back is exact. */
  public static boolean needsGuard(String cell) {
    int first = CharMatcher.isNot('\'').indexIn(cell);
    return first >= 0 && "=+-@".indexOf(cell.charAt(first)) >= 0;
  }

  static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
  }
}
