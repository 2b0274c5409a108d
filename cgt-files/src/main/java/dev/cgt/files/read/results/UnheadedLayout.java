package dev.cgt.lab.read.results;

import com.google.common.base.CharMatcher;
import dev.cgt.lab.InputException;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.read.WellColumns;
import dev.cgt.lab.table.Row;
import java.util.List;

/** A table with no known headings: two columns are key and value, or the options say. */
final class UnheadedLayout implements ResultLayout {
  @Override
  public List<ResultTable> tables(ResultFile file) {
    ResultOptions options = file.options();
    Row first =
        file.rows().stream().filter(row -> row.width() > 1).findFirst().orElse(file.rows().get(0));
    int keyed = options.poolColumn().or(options::wellColumn).map(first::named).orElse(0);
    int value = options.resultColumn().map(first::named).orElse(keyed == 0 ? 1 : 0);
    int plate = options.plateColumn().map(first::named).orElse(-1);
    if (keyed < 0
        || value < 0
        || first.width() < 2
        || (first.width() > 2 && options.resultColumn().isEmpty())
        || (plate < 0 && options.plateColumn().isPresent())) {
      throw file.source()
          .error(
              ResultOptions.RESULT_COLUMN,
              "found no pool or well column with a result column, or not those that were named; row"
                  + " "
                  + first.number()
                  + " has "
                  + InputException.few(first.cells())
                  + ". Use the headings pool,result, or give ",
              ResultOptions.POOL_COLUMN,
              " and ",
              ResultOptions.RESULT_COLUMN);
    }
    boolean isHeader =
        Vocabulary.isHeading(first.cell(value))
            && CharMatcher.inRange('0', '9').matchesNoneOf(first.cell(keyed));
    boolean byWell =
        options.wellColumn().isPresent() || first.bestColumns(Headings.WELL).contains(keyed);
    Row header = isHeader ? first : Row.NO_HEADER;
    ResultColumns columns =
        new ResultColumns(
            header,
            byWell ? -1 : keyed,
            byWell ? WellColumns.at(keyed) : WellColumns.NONE,
            -1,
            plate,
            value);
    return List.of(
        new ResultTable(columns, Headings.under(header, file.rows()).toList(), List.of(), ""));
  }
}
