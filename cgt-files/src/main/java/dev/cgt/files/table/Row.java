package dev.cgt.lab.table;

import com.google.common.base.CharMatcher;
import dev.cgt.lab.InputException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A row's number, from 1, and its cleaned cells without the blank ones at its end. */
public record Row(int number, List<String> cells) {
  /** Stands in for the header of a table that has none. Every row is under it. */
  public static final Row NO_HEADER = new Row(0, List.of());

  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\0\u001a\u200b\ufeff")).precomputed();
  private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");

  static Row clean(int number, Iterable<String> raw) {
    List<String> cells = new ArrayList<>();
    raw.forEach(cell -> cells.add(clean(cell)));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return new Row(number, List.copyOf(cells));
  }

  private static String clean(String raw) {
    String cell = PADDING.trimFrom(raw).replace('\u00a0', ' ');
    // ="007" is how many programs keep a spreadsheet from dropping the zeros.
    if (cell.length() > 3 && cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1) {
      cell = cell.substring(2, cell.length() - 1);
    }
    return switch (cell) {
      // A matrix has millions of these, which can share one string.
      case "0" -> "0";
      case "1" -> "1";
      default -> CsvWriter.unguard(Normalizer.normalize(cell, Normalizer.Form.NFC));
    };
  }

  /** Returns a cell, or nothing if the row has no such column. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  public int width() {
    return cells.size();
  }

  /** Reduces a heading or a word to its letters and digits, in lower case. */
  public static String fold(String text) {
    return NOT_ALPHANUMERIC.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Returns the columns whose folded text matches. */
  public List<Integer> columns(Pattern heading) {
    return IntStream.range(0, width())
        .filter(column -> heading.matcher(fold(cell(column))).matches())
        .boxed()
        .toList();
  }

  /** Returns the first column whose folded text matches, or -1. */
  public int column(Pattern heading) {
    return columns(heading).stream().findFirst().orElse(-1);
  }

  /** Returns the columns that match the first of these patterns that any column matches. */
  public List<Integer> bestColumns(List<Pattern> headings) {
    return headings.stream()
        .map(this::columns)
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns the column that a user named by its heading or number, or -1. */
  public int named(String name) {
    if (name.matches("[1-9]\\d{0,5}")) {
      return Integer.parseInt(name) <= width() ? Integer.parseInt(name) - 1 : -1;
    }
    return cells.contains(name)
        ? cells.indexOf(name)
        : column(Pattern.compile(Pattern.quote(fold(name))));
  }

  /** Names a column of this header row for people. */
  public String describe(int column) {
    return "column "
        + (column + 1)
        + (cell(column).isEmpty() ? "" : " " + InputException.quote(cell(column)));
  }
}
