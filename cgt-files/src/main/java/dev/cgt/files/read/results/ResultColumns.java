package dev.cgt.files.read.results;

import com.google.common.base.CharMatcher;
import dev.cgt.files.InputException;
import dev.cgt.files.Numerals;
import dev.cgt.files.Remedy;
import dev.cgt.files.Term;
import dev.cgt.files.Vocabulary;
import dev.cgt.files.options.ResultOptions;
import dev.cgt.files.read.WellColumns;
import dev.cgt.files.table.Row;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a table of results, each -1 if absent. Without headings, the row is numbered 0.
 */
record ResultColumns(Row header, int key, WellColumns wells, int name, int plate, int value) {
  /**
   * Returns the columns, if this row is a table's header. The rows below settle which one has
   * wells.
   */
  static Optional<ResultColumns> inHeader(ResultFile file, Row written, List<Row> below) {
    ResultOptions options = file.options();
    if (written.width() < 2
        || written.cells().stream().anyMatch(cell -> Numerals.decimal(cell).isPresent())) {
      return Optional.empty();
    }
    Row row = written.without(options.overrides()::ignores);
    WellColumns wells =
        options
            .wellColumn()
            .map(row::named)
            .map(WellColumns::at)
            .or(
                () ->
                    WellColumns.headed(row).stream()
                        .filter(columns -> columns.holdsWells(below))
                        .findFirst())
            .orElseGet(
                () ->
                    WellColumns.at(
                        Term.WELL.rank(row.cell(row.column(Term.WELL))) < 2
                            ? row.column(Term.WELL)
                            : -1));
    int sample =
        row.columns(Term.SAMPLE).stream()
            .filter(column -> column != wells.column())
            .findFirst()
            .orElse(-1);
    int key =
        file.ofSamples()
            ? sample
            : options
                .poolColumn()
                .map(row::named)
                .orElse(options.wellColumn().isPresent() ? -1 : row.column(Term.POOL));
    if (key < 0
        && !wells.isPresent()
        && options.poolColumn().isEmpty()
        && options.wellColumn().isEmpty()) {
      key = sample;
    }
    if (key < 0
        && file.purpose() != ResultFile.Purpose.VALUES
        && (!wells.isPresent() || file.ofSamples() || options.poolColumn().isPresent())) {
      return Optional.empty();
    }
    int value = valueColumn(file, row, below);
    int plate = options.plateColumn().map(row::named).orElse(row.column(Term.PLATE));
    return value < 0
            || value == key
            || value == wells.column()
            || (plate < 0 && options.plateColumn().isPresent())
        ? Optional.empty()
        : Optional.of(
            new ResultColumns(
                row, key, wells, options.wellColumn().isPresent() ? -1 : sample, plate, value));
  }

  /**
   * A result that the lab has called goes before a number, unless an option asks for the number or
   * no call is filled in.
   */
  static int valueColumn(ResultFile file, Row row, List<Row> below) {
    ResultOptions options = file.options();
    if (options.resultColumn().isPresent()) {
      return row.named(options.resultColumn().get());
    }
    List<Integer> words = row.bestColumns(Term.RESULT);
    List<Integer> cts = row.bestColumns(Term.CT);
    List<Integer> signals = row.columns(Term.SIGNAL);
    boolean called =
        words.stream()
            .anyMatch(column -> below.stream().anyMatch(one -> !one.cell(column).isEmpty()));
    List<Integer> columns =
        options.positiveAbove().isPresent() && !signals.isEmpty()
            ? signals
            : !cts.isEmpty() && (!called || options.ctCutoff().isPresent())
                ? cts
                : words.isEmpty() ? signals : words;
    if (options.target().isPresent()) {
      String target = options.target().get();
      columns =
          Stream.of(
                  columns,
                  cts,
                  IntStream.range(0, row.width())
                      .filter(column -> Term.fold(row.cell(column)).equals(Term.fold(target)))
                      .boxed()
                      .toList())
              .map(
                  some ->
                      some.stream()
                          .filter(column -> Vocabulary.mentions(row.cell(column), target))
                          .toList())
              .filter(some -> !some.isEmpty())
              .findFirst()
              .orElse(columns);
    }
    List<Integer> targets =
        columns.stream()
            .filter(column -> !InternalControl.isNamedBy(row.cell(column), options))
            .toList();
    List<Integer> left = targets.isEmpty() ? columns : targets;
    if (left.size() > 1) {
      throw file.source()
          .error(
              ResultOptions.RESULT_COLUMN,
              "several columns hold results ("
                  + InputException.few(columns.stream().map(row::cell).toList())
                  + "); name one with ",
              ResultOptions.RESULT_COLUMN)
          .offering(
              left.stream()
                  .map(column -> new Remedy(ResultOptions.RESULT_COLUMN, row.cell(column)))
                  .toList());
    }
    return left.stream().findFirst().orElse(-1);
  }

  /** Returns what a row is for: its pool or sample, or else its well. */
  String labelOf(Row row) {
    return key < 0 ? wells.text(row) : row.cell(key);
  }

  /** Describes a table with these columns, whose first rows are given. */
  Readings around(String layout, String title, List<Row> rows, List<Reading> all) {
    Optional<Column> numbering =
        IntStream.range(0, rows.isEmpty() ? 0 : header.width())
            .filter(
                column ->
                    column != key
                        && rows.get(0).cell(column).equals("1")
                        && rows.stream().anyMatch(row -> row.cell(column).equals("2"))
                        && rows.stream()
                            .allMatch(
                                row ->
                                    CharMatcher.inRange('0', '9').matchesAllOf(row.cell(column))
                                        && !row.cell(column).isEmpty()))
            .mapToObj(this::column)
            .findFirst();
    return new Readings(
        layout,
        key < 0 ? Keying.WELL : header.column(Term.POOL) >= 0 ? Keying.POOL : Keying.LABEL,
        column(key < 0 ? wells.column() : key),
        column(name),
        numbering,
        title,
        all);
  }

  /** CFX software, which alone has these two headings, leaves the Cq of a negative well empty. */
  Column column(int index) {
    Column column = Column.of(header.cell(index), index);
    return new Column(
        column.heading(),
        index,
        column.quantity(),
        header.column(Term.CFX_DYE) >= 0 && header.column(Term.CFX_ROLE) >= 0);
  }
}
