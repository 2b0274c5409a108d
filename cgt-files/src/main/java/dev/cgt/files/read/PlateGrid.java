package dev.cgt.files.read;

import dev.cgt.files.Numerals;
import dev.cgt.files.Plate;
import dev.cgt.files.Well;
import dev.cgt.files.table.Row;
import dev.cgt.files.table.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A table laid out as a plate: column numbers across, and row letters down. A plate's row may take
 * several lines, each named in the column before the first well or after the last.
 *
 * @param title the corner cell, or else the line above
 */
public record PlateGrid(String title, List<Cell> cells) {
  /** What one line says of one well. */
  public record Cell(Well well, String line, String text, int row) {}

  private static final int FEWEST_COLUMNS = 3;
  private static final int LAST_START = 4;

  /** Returns the column under which the numbers 1, 2, 3 and so on begin, or -1. */
  private static int start(Row row) {
    return IntStream.rangeClosed(1, LAST_START)
        .filter(first -> width(row, first) >= FEWEST_COLUMNS)
        .findFirst()
        .orElse(-1);
  }

  private static int width(Row row, int start) {
    int width = 0;
    while (width < Plate.WELLS_384.columns()
        && Numerals.withoutFloatForm(row.cell(start + width)).matches("0?" + (width + 1))) {
      width++;
    }
    return width;
  }

  private static int letterColumn(Row row, int start) {
    return IntStream.range(0, start)
        .filter(column -> row.cell(column).matches("[A-Pa-p]"))
        .findFirst()
        .orElse(-1);
  }

  private static boolean startsGrid(List<Row> rows, int index) {
    Row row = rows.get(index);
    int start = row.width() > FEWEST_COLUMNS ? start(row) : -1;
    return start > 0
        && letterColumn(row, start) < 0
        && rows.subList(index + 1, Math.min(rows.size(), index + 5)).stream()
            .anyMatch(next -> letterColumn(next, start) >= 0);
  }

  /** Returns every grid among the rows. */
  public static List<PlateGrid> findAll(Source source, List<Row> rows) {
    List<PlateGrid> grids = new ArrayList<>();
    for (int index = 0; index < rows.size(); index++) {
      if (startsGrid(rows, index)) {
        Row header = rows.get(index);
        Row above = index > 0 ? rows.get(index - 1) : Row.NO_HEADER;
        String corner = String.join(" ", header.cells().subList(0, start(header))).strip();
        String title =
            corner.chars().anyMatch(Character::isLetterOrDigit)
                    || letterColumn(above, start(header)) >= 0
                ? corner
                : String.join(" ", above.cells()).strip();
        int end = index + 1;
        while (end < rows.size() && !startsGrid(rows, end)) {
          end++;
        }
        grids.add(new PlateGrid(title, cells(source, header, rows.subList(index + 1, end))));
      }
    }
    return grids;
  }

  private static List<Cell> cells(Source source, Row header, List<Row> lines) {
    int start = start(header);
    int width = width(header, start);
    int letters =
        lines.stream()
            .mapToInt(line -> letterColumn(line, start))
            .filter(column -> column >= 0)
            .findFirst()
            .orElse(0);
    boolean namesFollow =
        header.width() == start + width
            && lines.stream()
                .filter(line -> line.width() > start + 1)
                .allMatch(line -> line.width() == start + width + 1);
    List<Cell> cells = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    int plateRow = -1;
    for (Row line : lines) {
      boolean lettered = line.cell(letters).matches("[A-Pa-p]");
      // A stray value after the last well is no name, so every line must have one.
      String name =
          letters < start - 1 ? line.cell(start - 1) : namesFollow ? line.cell(start + width) : "";
      boolean hasWells =
          IntStream.range(start, start + width).anyMatch(column -> !line.cell(column).isEmpty());
      if (!lettered && !(line.cell(letters).isEmpty() && (hasWells || !name.isEmpty()))) {
        // A title or a footer has a few cells at most. More would be wells that go unread.
        if (line.width() > start + 1) {
          throw source.error(
              "row "
                  + line.number()
                  + " is in a plate map, but starts with no row letter; mend it or remove it");
        }
        continue;
      }
      plateRow = lettered ? Character.toUpperCase(line.cell(letters).charAt(0)) - 'A' : plateRow;
      if (plateRow < 0 || !seen.add(plateRow + " " + name)) {
        throw source.error(
            "row "
                + line.number()
                + " repeats a row of the plate map, or has no letter; keep one line for each, or"
                + " name the lines in a second column");
      }
      if (IntStream.range(start + width, line.width())
          .anyMatch(column -> column > start + width || header.width() > start + width)) {
        throw source.error(
            "row "
                + line.number()
                + " has more cells than the plate map has numbered columns; quote a value that"
                + " holds a separator");
      }
      for (int column = 0; column < width; column++) {
        cells.add(
            new Cell(new Well(plateRow, column), name, line.cell(start + column), line.number()));
      }
    }
    return cells;
  }
}
