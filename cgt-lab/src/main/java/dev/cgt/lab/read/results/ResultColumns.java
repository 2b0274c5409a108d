package dev.cgt.lab.read.results;

import com.google.common.base.CharMatcher;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The columns of a table of results, each -1 if absent. Without headings, the row is numbered 0.
 */
record ResultColumns(Row header, int key, int well, int name, int value) {
  /** Returns the columns, if this row is the table's header. */
  static Optional<ResultColumns> inHeader(
      Source source, Row row, boolean ofSamples, ResultOptions options) {
    int sample = Headings.first(row, Headings.SAMPLE);
    int key =
        ofSamples
            ? sample
            : chosen(row, options.poolColumn())
                .orElse(options.wellColumn().isPresent() ? -1 : row.column(Headings.POOL));
    int well = chosen(row, options.wellColumn()).orElse(Headings.first(row, Headings.WELL));
    if (key < 0
        && well < 0
        && !options.poolColumn().isPresent()
        && !options.wellColumn().isPresent()) {
      key = sample;
    }
    boolean keyed = key >= 0 || (well >= 0 && !ofSamples && !options.poolColumn().isPresent());
    if (!keyed
        || row.width() < 2
        || row.cells().stream().anyMatch(cell -> Numerals.decimal(cell).isPresent())) {
      return Optional.empty();
    }
    int value =
        chosen(row, options.resultColumn()).orElseGet(() -> valueColumn(source, row, options));
    int name = options.wellColumn().isPresent() ? -1 : sample;
    return value < 0 || value == key || value == well
        ? Optional.empty()
        : Optional.of(new ResultColumns(row, key, well, name, value));
  }

  private static Optional<Integer> chosen(Row row, Optional<String> column) {
    return column.map(row::named);
  }

  /** A result that the lab has called goes before a Ct, unless a cutoff asks for the Ct. */
  private static int valueColumn(Source source, Row row, ResultOptions options) {
    List<Integer> words = row.bestColumns(Headings.RESULT);
    List<Integer> cts = row.bestColumns(Headings.CT);
    List<Integer> columns =
        words.isEmpty() || (options.ctCutoff().isPresent() && !cts.isEmpty()) ? cts : words;
    if (columns.size() > 1) {
      String target = Row.fold(options.target().orElse(""));
      List<Integer> ofTarget =
          columns.stream().filter(column -> Row.fold(row.cell(column)).contains(target)).toList();
      if (ofTarget.size() != 1) {
        throw source.error(
            ResultOptions.RESULT_COLUMN,
            "several columns hold results ("
                + InputException.few(columns.stream().map(row::cell).toList())
                + "); name one with ",
            ResultOptions.RESULT_COLUMN);
      }
      return ofTarget.get(0);
    }
    return columns.stream().findFirst().orElse(-1);
  }

  /** For a table with no known headings: two columns are key and value, or the options say. */
  static ResultColumns byPosition(Source source, Row first, ResultOptions options) {
    boolean chosen = options.resultColumn().isPresent();
    int keyed =
        chosen(first, options.poolColumn()).or(() -> chosen(first, options.wellColumn())).orElse(0);
    int value = chosen(first, options.resultColumn()).orElse(keyed == 0 ? 1 : 0);
    if (keyed < 0 || value < 0 || first.width() < 2 || (first.width() > 2 && !chosen)) {
      throw source.error(
          ResultOptions.RESULT_COLUMN,
          "found no pool or well column with a result column; row "
              + first.number()
              + " has "
              + InputException.few(first.cells())
              + ". Use the headings pool,result, or give ",
          ResultOptions.POOL_COLUMN,
          " and ",
          ResultOptions.RESULT_COLUMN);
    }
    boolean isHeader =
        Vocabulary.word(first.cell(value)).isEmpty()
            && Numerals.decimal(first.cell(value)).isEmpty()
            && CharMatcher.inRange('0', '9').matchesNoneOf(first.cell(keyed));
    boolean byWell =
        options.wellColumn().isPresent() || first.bestColumns(Headings.WELL).contains(keyed);
    return new ResultColumns(
        isHeader ? first : Row.NO_HEADER, byWell ? -1 : keyed, byWell ? keyed : -1, -1, value);
  }

  boolean holdsCt() {
    String heading = Row.fold(header.cell(value));
    return Headings.CT.stream().anyMatch(pattern -> pattern.matcher(heading).matches());
  }

  /** CFX software, which alone has these two headings, leaves the Cq of a negative well empty. */
  boolean isCfx() {
    return header.column(Pattern.compile("fluor")) >= 0
        && header.column(Pattern.compile("content")) >= 0;
  }
}
