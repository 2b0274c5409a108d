package dev.cgt.files.read.results;

import dev.cgt.files.InputException;
import dev.cgt.files.Term;
import dev.cgt.files.Well;
import dev.cgt.files.options.ResultOptions;
import dev.cgt.files.read.PlateGrid;
import dev.cgt.files.read.WellColumns;
import dev.cgt.files.table.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Results laid out as a plate. A row of wells may take several lines. In CFX's plate view they are
 * headings, such as Sample and Cq; in Gen5's matrix each is another read of the same wells.
 */
final class PlateGridLayout implements ResultLayout {
  private static final String NAME = "a plate map";

  @Override
  public Optional<Readings> read(ResultFile file) {
    List<PlateGrid> grids = PlateGrid.findAll(file.source(), file.rows());
    List<Reading> all = new ArrayList<>();
    for (PlateGrid grid : grids) {
      boolean namesPlate = Term.PLATE_TITLE.matches(grid.title());
      List<String> titles = namesPlate ? List.of() : List.of(grid.title());
      Row lines = new Row(1, grid.cells().stream().map(PlateGrid.Cell::line).distinct().toList());
      boolean headings =
          file.options().resultColumn().isPresent()
              || file.ofSamples()
              || lines.cells().stream()
                  .anyMatch(
                      line ->
                          Term.CT.matches(line)
                              || Term.RESULT.matches(line)
                              || Term.SAMPLE.matches(line));
      List<Reading> readings =
          headings && (file.ofSamples() || !lines.cells().equals(List.of("")))
              ? underHeadings(file, grid, lines, titles, grids.size() > 1)
              : asReads(file, grid, titles, grids.size() > 1);
      readings.forEach(reading -> reading.plate = namesPlate ? grid.title() : "");
      all.addAll(readings);
    }
    return grids.stream()
        .findFirst()
        .map(
            first ->
                Readings.of(
                    NAME, file.ofSamples() ? Keying.LABEL : Keying.WELL, first.title(), all));
  }

  private static List<Reading> asReads(
      ResultFile file, PlateGrid grid, List<String> titles, boolean amongOthers) {
    file.checkNoColumnsNamed(NAME);
    boolean namesValue = Term.CT.rank(grid.title()) == 0 || Term.SIGNAL.matches(grid.title());
    Map<String, Column> columns = new HashMap<>();
    List<Reading> readings = new ArrayList<>();
    for (PlateGrid.Cell cell : grid.cells()) {
      Column column =
          columns.computeIfAbsent(
              cell.line(), line -> Column.of(namesValue ? grid.title() : line, -1));
      Reading reading = new Reading(cell.row(), new Reading.Value(column, cell.text()));
      reading.position = cell.well().toString();
      reading.target = cell.line();
      // Gen5 writes a read as "Read 1:450".
      reading.aliases =
          cell.line().contains(":")
              ? List.of(cell.line().substring(cell.line().lastIndexOf(':') + 1))
              : List.of();
      readings.add(reading);
    }
    if (columns.containsKey("")) {
      Titles.name(
          readings.stream().filter(reading -> reading.target.isEmpty()).toList(),
          titles,
          amongOthers);
    }
    return readings;
  }

  /** Each well's lines are read as a table's row is. */
  private static List<Reading> underHeadings(
      ResultFile file, PlateGrid grid, Row written, List<String> titles, boolean amongOthers) {
    Map<Well, List<PlateGrid.Cell>> wells =
        grid.cells().stream()
            .collect(
                Collectors.groupingBy(
                    PlateGrid.Cell::well, LinkedHashMap::new, Collectors.toList()));
    Function<List<PlateGrid.Cell>, Row> asRow =
        cells ->
            new Row(
                cells.get(0).row(),
                written.cells().stream()
                    .map(
                        line ->
                            cells.stream()
                                .filter(cell -> cell.line().equals(line))
                                .map(PlateGrid.Cell::text)
                                .findFirst()
                                .orElse(""))
                    .toList());
    Row lines =
        written.without((heading, index) -> file.options().overrides().ignores(heading, -1));
    int value = ResultColumns.valueColumn(file, lines, wells.values().stream().map(asRow).toList());
    int name = lines.column(Term.SAMPLE);
    int key = file.ofSamples() ? name : file.options().poolColumn().map(lines::named).orElse(-1);
    if (value < 0 || (file.ofSamples() && key < 0)) {
      throw file.source()
          .error(
              ResultOptions.RESULT_COLUMN,
              "the plate map has the lines "
                  + InputException.few(written.cells())
                  + "; name the one with results with ",
              ResultOptions.RESULT_COLUMN);
    }
    // A line that is lacking is not a line of empty values.
    wells
        .values()
        .removeIf(cells -> cells.stream().noneMatch(cell -> cell.line().equals(lines.cell(value))));
    List<Reading> readings =
        TableReader.read(
            file,
            new ResultColumns(
                lines,
                key,
                WellColumns.NONE,
                file.options().wellColumn().isPresent() ? -1 : name,
                -1,
                value),
            wells.values().stream().map(asRow).toList(),
            titles,
            amongOthers);
    Iterator<Well> order = wells.keySet().iterator();
    readings.forEach(reading -> reading.position = order.next().toString());
    return readings;
  }
}
