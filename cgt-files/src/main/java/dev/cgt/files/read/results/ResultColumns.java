package dev.cgt.lab.read.results;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.read.WellColumns;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a table of results, each -1 if absent. Without headings, the row is numbered 0.
 */
record ResultColumns(Row header, int key, WellColumns wells, int name, int plate, int value) {
  private static final Pattern FLUOR = Pattern.compile("fluor");
  private static final Pattern CONTENT = Pattern.compile("content");

  /**
   * Returns the columns, if this row is a table's header. The rows below settle which one has
   * wells.
   */
  static Optional<ResultColumns> inHeader(ResultFile file, Row row, List<Row> below) {
    ResultOptions options = file.options();
    if (row.width() < 2
        || row.cells().stream().anyMatch(cell -> Numerals.decimal(cell).isPresent())) {
      return Optional.empty();
    }
    List<WellColumns> headed = WellColumns.headed(row);
    WellColumns wells =
        options
            .wellColumn()
            .map(row::named)
            .map(WellColumns::at)
            .or(() -> headed.stream().filter(columns -> columns.holdsWells(below)).findFirst())
            .or(
                () ->
                    Optional.of(Headings.first(row, Headings.WELL.subList(0, 2)))
                        .map(WellColumns::at))
            .orElseThrow();
    int sample =
        Headings.SAMPLE.stream()
            .flatMap(heading -> row.columns(heading).stream())
            .filter(column -> column != wells.column())
            .findFirst()
            .orElse(-1);
    int key =
        file.ofSamples()
            ? sample
            : options
                .poolColumn()
                .map(row::named)
                .orElse(options.wellColumn().isPresent() ? -1 : row.column(Headings.POOL));
    if (key < 0
        && !wells.isPresent()
        && options.poolColumn().isEmpty()
        && options.wellColumn().isEmpty()) {
      key = sample;
    }
    if (key < 0 && (!wells.isPresent() || file.ofSamples() || options.poolColumn().isPresent())) {
      return Optional.empty();
    }
    int value =
        options
            .resultColumn()
            .map(row::named)
            .orElseGet(() -> valueColumn(file.source(), row, options));
    int plate = options.plateColumn().map(row::named).orElse(row.column(Headings.PLATE));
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
   * A result that the lab has called goes before a number, unless an option asks for the number.
   */
  private static int valueColumn(Source source, Row row, ResultOptions options) {
    List<Integer> words = row.bestColumns(Headings.RESULT);
    List<Integer> cts = row.bestColumns(Headings.CT);
    List<Integer> signals = row.columns(Headings.SIGNAL);
    List<Integer> columns =
        options.positiveAbove().isPresent() && !signals.isEmpty()
            ? signals
            : !cts.isEmpty() && (words.isEmpty() || options.ctCutoff().isPresent())
                ? cts
                : words.isEmpty() ? signals : words;
    if (options.target().isPresent()) {
      String target = options.target().get();
      List<Integer> ofTarget =
          Stream.of(
                  columns,
                  cts,
                  IntStream.range(0, row.width())
                      .filter(column -> Row.fold(row.cell(column)).equals(Row.fold(target)))
                      .boxed()
                      .toList())
              .map(
                  some ->
                      some.stream()
                          .filter(column -> Channels.mentions(row.cell(column), target))
                          .toList())
              .filter(some -> !some.isEmpty())
              .findFirst()
              .orElse(columns);
      columns = ofTarget;
    }
    List<Integer> targets =
        columns.stream()
            .filter(column -> !InternalControl.isNamedBy(row.cell(column), options))
            .toList();
    if ((targets.isEmpty() ? columns : targets).size() > 1) {
      throw source.error(
          ResultOptions.RESULT_COLUMN,
          "several columns hold results ("
              + InputException.few(columns.stream().map(row::cell).toList())
              + "); name one with ",
          ResultOptions.RESULT_COLUMN);
    }
    return (targets.isEmpty() ? columns : targets).stream().findFirst().orElse(-1);
  }

  ResultColumns reading(int column) {
    return new ResultColumns(header, key, wells, name, plate, column);
  }

  String heading() {
    return header.cell(value);
  }

  boolean holdsCt() {
    return Headings.CT.stream().anyMatch(pattern -> pattern.matcher(Row.fold(heading())).matches());
  }

  /** CFX software, which alone has these two headings, leaves the Cq of a negative well empty. */
  boolean isCfx() {
    return header.column(FLUOR) >= 0 && header.column(CONTENT) >= 0;
  }

  /** Linking a record's own method takes longer than reading a plate. */
  @Override
  public int hashCode() {
    return 31 * header.number() + value;
  }
}
