package dev.cgt.lab.read;

import dev.cgt.lab.Numerals;
import dev.cgt.lab.Well;
import dev.cgt.lab.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The columns that give a position: one with wells such as A1, or a row and a column. */
public record WellColumns(int column, int numberColumn) {
  public static final WellColumns NONE = new WellColumns(-1, -1);

  private static final Pattern ROW =
      Pattern.compile("(source|well|location|plate|rack|tube)?row(id|letter|name|label)?");
  private static final Pattern COLUMN =
      Pattern.compile("(source|well|location|plate|rack|tube)?col(umn)?(id|no|number|label)?");

  public static WellColumns at(int column) {
    return new WellColumns(column, -1);
  }

  /** Returns the columns whose headings suggest a position, best first. */
  public static List<WellColumns> headed(Row header) {
    List<WellColumns> found =
        new ArrayList<>(
            Headings.WELL.stream()
                .flatMap(heading -> header.columns(heading).stream())
                .distinct()
                .map(WellColumns::at)
                .toList());
    if (header.column(ROW) >= 0 && header.column(COLUMN) >= 0) {
      found.add(new WellColumns(header.column(ROW), header.column(COLUMN)));
    }
    return found;
  }

  public boolean isPresent() {
    return column >= 0;
  }

  /** Returns the position as the row gives it. A row may be a letter, or a number from 1. */
  public String text(Row row) {
    if (numberColumn < 0) {
      return row.cell(column);
    }
    String letter = Numerals.withoutFloatForm(row.cell(column));
    String number = Numerals.withoutFloatForm(row.cell(numberColumn));
    if (letter.matches("[1-9]|1[0-6]")) {
      return Character.toString('A' + Integer.parseInt(letter) - 1) + number;
    }
    return letter.matches("\\p{L}?") ? letter + number : letter + "/" + number;
  }

  /** Returns whether most of the positions that these rows give are wells. */
  public boolean holdsWells(List<Row> rows) {
    List<String> texts =
        rows.stream().map(this::text).filter(text -> !text.isEmpty()).limit(400).toList();
    return 2 * texts.stream().filter(text -> Well.parse(text).isPresent()).count() > texts.size();
  }
}
