package dev.cgt.lab.read.results;

import dev.cgt.lab.read.WellColumns;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.util.List;

/**
 * Rows with one result each, as a layout found or made them.
 *
 * @param channel the names that the table's title gives to what it measures, best first
 * @param madeFrom what the file was, if the columns are not its own
 */
record ResultTable(ResultColumns columns, List<Row> rows, List<String> channel, String madeFrom) {
  /** For rows that a layout put together, under headings that are known. */
  static ResultTable made(
      String madeFrom, List<String> headings, List<Row> rows, List<String> channel) {
    Row header = new Row(1, headings);
    boolean byWell = headings.get(0).equals("Well");
    ResultColumns columns =
        new ResultColumns(
            header,
            byWell ? -1 : 0,
            byWell ? WellColumns.at(0) : WellColumns.NONE,
            headings.indexOf("Sample"),
            headings.indexOf("Plate"),
            1);
    return new ResultTable(columns, rows, channel, madeFrom);
  }

  /** Names a cell for people. */
  String at(Source source, Row row, int column) {
    return madeFrom.isEmpty()
        ? source.at(row.number(), column)
        : source.name()
            + ", "
            + (columns.key() < 0 ? "well " + row.cell(0) : "row " + row.number());
  }
}
