package dev.cgt.lab.read.results;

import dev.cgt.lab.Notes;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import dev.cgt.lab.table.Tables;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the table of results out of a file that may have titles and other sections around it. */
final class ResultTable {
  private final Source source;
  private final boolean ofSamples;
  private final ResultOptions options;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable ResultColumns columns;
  private boolean inOtherSection;

  private ResultTable(Source source, boolean ofSamples, ResultOptions options) {
    this.source = source;
    this.ofSamples = ofSamples;
    this.options = options;
  }

  static ResultTable read(Source source, boolean ofSamples, ResultOptions options, Notes notes) {
    ResultTable table = new ResultTable(source, ofSamples, options);
    Tables.read(source, Tables.Kind.RESULTS, options.table(), notes, table::add);
    return table;
  }

  private void add(Row row) {
    if (row.width() == 1 && row.cell(0).startsWith("[") && row.cell(0).endsWith("]")) {
      inOtherSection = !row.cell(0).equalsIgnoreCase("[Results]");
    } else if (!inOtherSection && !row.cell(0).startsWith("# ") && !row.cell(0).startsWith("* ")) {
      if (columns == null && rows.size() < 200) {
        columns = ResultColumns.inHeader(source, row, ofSamples, options).orElse(null);
        if (columns != null) {
          rows.clear();
        }
      }
      rows.add(row);
    }
  }

  ResultColumns columns() {
    if (rows.isEmpty()) {
      throw source.error("there is no table of results, nor a [Results] section");
    }
    if (columns == null) {
      Row first = rows.stream().filter(row -> row.width() > 1).findFirst().orElse(rows.get(0));
      columns = ResultColumns.byPosition(source, first, options);
    }
    return columns;
  }

  List<Row> rows() {
    return Headings.under(columns().header(), rows).toList();
  }
}
