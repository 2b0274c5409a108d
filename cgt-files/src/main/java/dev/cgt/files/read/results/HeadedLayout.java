package dev.cgt.lab.read.results;

import dev.cgt.lab.Well;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A table under known headings, with titles above it and settings below. Where the headings come
 * again after a title, as for each channel of a Rotor-Gene, a new table starts.
 */
final class HeadedLayout implements ResultLayout {
  private static final int ROWS_TO_FIND_HEADER = 200;
  private static final int ROWS_TO_FIND_WELLS = 30;

  @Override
  public List<ResultTable> tables(ResultFile file) {
    List<Row> rows = file.rows();
    for (int index = 0; index < Math.min(rows.size(), ROWS_TO_FIND_HEADER); index++) {
      Optional<ResultColumns> columns = inHeader(file, index);
      if (columns.isPresent()) {
        return split(file, columns.get(), index);
      }
    }
    return List.of();
  }

  private static Optional<ResultColumns> inHeader(ResultFile file, int index) {
    List<Row> rows = file.rows();
    return ResultColumns.inHeader(
        file,
        rows.get(index),
        rows.subList(index + 1, Math.min(rows.size(), index + ROWS_TO_FIND_WELLS)));
  }

  private static List<ResultTable> split(ResultFile file, ResultColumns first, int start) {
    List<Row> rows = file.rows();
    List<ResultTable> tables = new ArrayList<>();
    ResultColumns columns = first;
    List<String> channel = Channels.inTitles(rows.subList(0, start));
    List<Row> body = new ArrayList<>();
    for (int index = start + 1; index < rows.size(); index++) {
      Row row = rows.get(index);
      // Only a row that starts as the headings do is worth the full test.
      Optional<ResultColumns> next =
          row.cell(0).equals(first.header().cell(0))
                  && row.cell(first.key()).equals(first.header().cell(first.key()))
                  && row.cell(first.wells().column())
                      .equals(first.header().cell(first.wells().column()))
              ? inHeader(file, index)
              : Optional.empty();
      if (next.isPresent()) {
        int end = body.size();
        while (end > 0 && isAside(body.get(end - 1), columns)) {
          end--;
        }
        tables.add(table(columns, body.subList(0, end), channel));
        channel = end == body.size() ? channel : Channels.inTitles(body.subList(end, body.size()));
        columns = next.get();
        body = new ArrayList<>();
      } else if (!Headings.isTotal(row)) {
        body.add(row);
      }
    }
    tables.add(table(columns, body, channel));
    return tables;
  }

  private static ResultTable table(ResultColumns columns, List<Row> body, List<String> channel) {
    boolean hasFooter = columns.wells().isPresent() && columns.header().width() > 6;
    return new ResultTable(
        columns,
        body.stream().filter(row -> !(hasFooter && isAside(row, columns))).toList(),
        channel,
        "");
  }

  /** A title or a setting. A pool that was lost this way would show as missing. */
  private static boolean isAside(Row row, ResultColumns columns) {
    return row.width() <= 2
        && row.width() < columns.header().width()
        && Well.parse(columns.wells().text(row)).isEmpty()
        && !row.cell(0).matches("(?i)(pool ?)?\\d+");
  }
}
