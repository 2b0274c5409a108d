package dev.cgt.lab.read.results;

import dev.cgt.lab.InputException;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.read.PlateGrid;
import dev.cgt.lab.table.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Results laid out as a plate, with one line for each row of wells or several, as CFX's plate view
 * has.
 */
final class PlateGridLayout implements ResultLayout {
  private static final String NAME = "a plate map";
  private static final Pattern PLATE_TITLE = Pattern.compile("(?i)(pools?|plate)[ _-]?\\d+");

  @Override
  public List<ResultTable> tables(ResultFile file) {
    return PlateGrid.findAll(file.source(), file.rows()).stream()
        .map(grid -> table(file, grid))
        .toList();
  }

  /** Each well becomes a row, and each line a column under the line's name. */
  private static ResultTable table(ResultFile file, PlateGrid grid) {
    boolean namesPlate = PLATE_TITLE.matcher(grid.title()).matches();
    List<String> lines = grid.cells().stream().map(PlateGrid.Cell::line).distinct().toList();
    List<Row> rows =
        grid.cells().stream()
            .collect(
                Collectors.groupingBy(
                    PlateGrid.Cell::well, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(cells -> row(cells, lines, namesPlate ? grid.title() : ""))
            .toList();
    boolean namesValue =
        Headings.CT.get(0).matcher(Row.fold(grid.title())).matches()
            || Headings.SIGNAL.matcher(Row.fold(grid.title())).matches();
    List<String> channel =
        namesPlate || grid.title().isEmpty()
            ? List.of()
            : Channels.inTitles(List.of(new Row(1, List.of(grid.title()))));
    if (lines.equals(List.of("")) && !file.ofSamples()) {
      file.checkNoColumnsNamed(NAME);
      return ResultTable.made(
          NAME, List.of("Well", namesValue ? grid.title() : "", "Plate"), rows, channel);
    }
    Row header =
        new Row(
            1, Stream.of(List.of("Well"), lines, List.of("Plate")).flatMap(List::stream).toList());
    ResultColumns columns =
        ResultColumns.inHeader(file, header, rows)
            .orElseThrow(
                () ->
                    file.source()
                        .error(
                            ResultOptions.RESULT_COLUMN,
                            "the plate map has the lines "
                                + InputException.few(lines)
                                + "; name the one with results with ",
                            ResultOptions.RESULT_COLUMN));
    // A line that is lacking is not a line of empty values.
    Set<String> measured =
        grid.cells().stream()
            .filter(cell -> cell.line().equals(columns.heading()))
            .map(cell -> cell.well().toString())
            .collect(Collectors.toSet());
    return new ResultTable(
        columns,
        rows.stream().filter(row -> measured.contains(row.cell(0))).toList(),
        channel,
        NAME);
  }

  private static Row row(List<PlateGrid.Cell> cells, List<String> lines, String plate) {
    List<String> texts = new ArrayList<>(Collections.nCopies(lines.size() + 2, ""));
    texts.set(0, cells.get(0).well().toString());
    cells.forEach(cell -> texts.set(1 + lines.indexOf(cell.line()), cell.text()));
    texts.set(lines.size() + 1, plate);
    return new Row(cells.get(0).row(), texts);
  }
}
