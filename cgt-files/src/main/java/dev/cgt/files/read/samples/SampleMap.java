package dev.cgt.files.read.samples;

import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import dev.cgt.files.InputException;
import dev.cgt.files.Labels;
import dev.cgt.files.Notes;
import dev.cgt.files.Numerals;
import dev.cgt.files.Samples;
import dev.cgt.files.Term;
import dev.cgt.files.read.PlateGrid;
import dev.cgt.files.table.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads samples that are laid out as one plate or several. */
final class SampleMap {
  private static final Pattern UNUSED = Pattern.compile("(?i)|-+|empty|unused|n/a");

  private SampleMap() {}

  static Samples read(Source source, List<PlateGrid> grids, Notes notes) {
    List<String> titles = grids.stream().map(PlateGrid::title).toList();
    if (grids.size() > 1 && (titles.contains("") || Set.copyOf(titles).size() < titles.size())) {
      throw source.error(
          "there are several plate maps; give each its plate's name, in its corner or on the line"
              + " above");
    }
    Map<String, PlateGrid.Cell> cellOfId = new LinkedHashMap<>();
    List<String> plates = new ArrayList<>();
    SetAside setAside =
        new SetAside(grids.get(0).cells().stream().map(PlateGrid.Cell::text).toList());
    for (PlateGrid grid : grids) {
      for (PlateGrid.Cell cell : inFillingOrder(sampleCells(source, grid))) {
        if (setAside.takes(cell.text(), cellOfId.size())) {
          continue;
        }
        Labels.fault(cell.text())
            .ifPresent(
                fault -> {
                  throw source.error(
                      "the sample id in well "
                          + cell.well()
                          + " "
                          + fault
                          + "; mend it or empty the cell");
                });
        PlateGrid.Cell earlier = cellOfId.putIfAbsent(cell.text(), cell);
        if (earlier != null) {
          throw source.error(
              "duplicate sample id "
                  + InputException.quote(cell.text())
                  + " in wells "
                  + earlier.well()
                  + " and "
                  + cell.well()
                  + "; give each sample its own id");
        }
        plates.add(grid.title());
      }
    }
    if (cellOfId.isEmpty()) {
      throw source.error("there are no samples in the plate map");
    }
    List<String> ids = List.copyOf(cellOfId.keySet());
    notes.addFirst(
        "Read "
            + Numerals.count(ids.size(), "sample")
            + " from "
            + source.name()
            + ", laid out as "
            + Numerals.count(grids.size(), "plate")
            + ": "
            + ids.get(0)
            + " to "
            + Iterables.getLast(ids)
            + ". Kept their wells for worklists.");
    setAside.note(notes);
    boolean named = grids.size() > 1 || titles.get(0).matches("(?i)(plate|rack)[ _-]?\\S+");
    return new Samples(
        Labels.of(ids),
        named ? plates : List.of(),
        cellOfId.values().stream().map(cell -> cell.well().toString()).toList(),
        List.of());
  }

  private static List<PlateGrid.Cell> sampleCells(Source source, PlateGrid grid) {
    List<String> lines = grid.cells().stream().map(PlateGrid.Cell::line).distinct().toList();
    List<String> ofIds =
        lines.stream().filter(line -> lines.size() == 1 || Term.SAMPLE.rank(line) >= 0).toList();
    if (ofIds.size() != 1) {
      throw source.error(
          "the plate map has the lines "
              + InputException.few(lines)
              + "; keep only the one with the sample ids");
    }
    return grid.cells().stream()
        .filter(cell -> cell.line().equals(ofIds.get(0)) && !UNUSED.matcher(cell.text()).matches())
        .toList();
  }

  /** Goes down the columns if the ids do, and else along the rows. */
  private static List<PlateGrid.Cell> inFillingOrder(List<PlateGrid.Cell> cells) {
    List<PlateGrid.Cell> byColumn =
        cells.stream().sorted(Comparator.comparingInt(cell -> cell.well().column())).toList();
    Comparator<PlateGrid.Cell> byId =
        Comparator.comparing((PlateGrid.Cell cell) -> cell.text().length())
            .thenComparing(PlateGrid.Cell::text);
    return Comparators.isInOrder(byColumn, byId) ? byColumn : cells;
  }
}
