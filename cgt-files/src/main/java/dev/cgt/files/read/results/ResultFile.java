package dev.cgt.files.read.results;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import dev.cgt.files.InputException;
import dev.cgt.files.Notes;
import dev.cgt.files.Term;
import dev.cgt.files.Vocabulary;
import dev.cgt.files.Well;
import dev.cgt.files.options.ResultOptions;
import dev.cgt.files.read.Sections;
import dev.cgt.files.table.Row;
import dev.cgt.files.table.Source;
import dev.cgt.files.table.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A file of results on its way to a layout. Its rows are read when a layout first asks. */
record ResultFile(
    Source source,
    Purpose purpose,
    ResultOptions options,
    Notes notes,
    Supplier<List<Row>> reader) {
  /** What the file is expected to hold. */
  enum Purpose {
    POOLS,
    REPEATS,
    SAMPLES,
    VALUES
  }

  static ResultFile of(Source source, Purpose purpose, ResultOptions options, Notes notes) {
    return new ResultFile(
        source, purpose, options, notes, Suppliers.memoize(() -> read(source, options, notes)));
  }

  private static List<Row> read(Source source, ResultOptions options, Notes notes) {
    List<Row> rows = new ArrayList<>();
    Sections sections = new Sections(Term.RESULTS_SECTION);
    Tables.read(
        source,
        Tables.Kind.RESULTS,
        options.table(),
        notes,
        row -> {
          if (sections.keeps(row)
              && !row.cell(0).startsWith("# ")
              && !row.cell(0).startsWith("* ")) {
            rows.add(row);
          }
        });
    if (rows.isEmpty()) {
      throw source.error("there is no table of results, nor a [Results] section");
    }
    if (sections.skipped().stream().anyMatch(Term.RESULTS_SECTION::matches)) {
      throw source.error("there are several [Results] sections; give each run a file of its own");
    }
    return rows;
  }

  boolean ofSamples() {
    return purpose == Purpose.SAMPLES;
  }

  /**
   * Drops the summaries and end markers after a table's last result. A pool that was lost this way
   * would show as missing.
   */
  List<Row> withoutClosingRows(List<Row> body, ResultColumns columns) {
    int end = body.size();
    while (end > 0 && isClosing(body.get(end - 1), body, columns)) {
      end--;
    }
    if (end < body.size()) {
      notes.add(
          "Set aside the closing rows "
              + InputException.few(
                  body.subList(end, body.size()).stream()
                      .map(row -> InputException.quote(row.firstText()))
                      .toList())
              + ".");
    }
    return body.subList(0, end);
  }

  private boolean isClosing(Row row, List<Row> body, ResultColumns columns) {
    String text = row.firstText();
    String value = row.cell(columns.value());
    if (Term.SUMMARY.matches(text)
        || (row.width() == 1 && !Character.isLetterOrDigit(text.charAt(0)))) {
      // A sample may well be called Max.
      return !ofSamples() || value.isEmpty();
    }
    String label = columns.labelOf(row);
    List<String> words = Vocabulary.wordsOf(text);
    if (ofSamples()
        || purpose == Purpose.VALUES
        || words.isEmpty()
        || !(label.isEmpty() || label.equals(text))
        || CharMatcher.anyOf(" :").matchesNoneOf(text)
        || Well.parse(columns.wells().text(row)).isPresent()
        || Vocabulary.isControl(text)
        || options.overrides().callOf(text).isPresent()) {
      return false;
    }
    // Prose is set aside only if it starts unlike the first label and every one with a result.
    return (isNoResult(value) || Term.SUMMARY.matches(words.get(0)))
        && body.stream()
            .filter(other -> other.equals(body.get(0)) || !isNoResult(other.cell(columns.value())))
            .map(other -> Vocabulary.wordsOf(other.firstText()))
            .noneMatch(
                other ->
                    !other.isEmpty()
                        && other.get(0).equals(words.get(0))
                        && !Term.SUMMARY.matches(other.get(0)));
  }

  private boolean isNoResult(String value) {
    return Vocabulary.isHeading(value) && options.overrides().callOf(value).isEmpty();
  }

  List<Row> rows() {
    return reader.get();
  }

  /** Refuses the options that name columns, for a layout that has none. */
  void checkNoColumnsNamed(String layout) {
    if (Stream.of(
            options.poolColumn(),
            options.wellColumn(),
            options.resultColumn(),
            options.plateColumn())
        .anyMatch(Optional::isPresent)) {
      throw source.error(
          ResultOptions.RESULT_COLUMN,
          "this is " + layout + ", which has no columns to name; leave out ",
          ResultOptions.RESULT_COLUMN,
          " and the like");
    }
  }
}
