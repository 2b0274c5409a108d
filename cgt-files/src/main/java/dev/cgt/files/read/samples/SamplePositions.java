package dev.cgt.lab.read.samples;

import static java.util.stream.Collectors.joining;

import dev.cgt.lab.Faults;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Setting;
import dev.cgt.lab.Well;
import dev.cgt.lab.options.PositionOptions;
import dev.cgt.lab.options.SampleOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.read.WellColumns;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a sheet says that its samples stand. A position in doubt is stored as a text that is no
 * well, such as "A1?", so that the design can be made and decoded but gets no worklist.
 */
record SamplePositions(int plateColumn, List<WellColumns> wells, boolean guessed) {
  private static final Pattern ELSEWHERE =
      Pattern.compile(".*(dest|target|index|primer|adapter).*");

  static SamplePositions find(
      Source source, SampleHeader header, List<Row> body, SampleOptions options) {
    Row row = header.row();
    Row widest = row.number() > 0 || body.isEmpty() ? row : body.get(0);
    Faults faults = new Faults();
    int plate =
        faults
            .attempt(
                () -> named(source, widest, options.plateColumn(), PositionOptions.PLATE_COLUMN),
                Optional.<Integer>empty())
            .orElse(row.column(Headings.PLATE));
    Optional<Integer> chosen =
        faults.attempt(
            () -> named(source, widest, options.wellColumn(), PositionOptions.WELL_COLUMN),
            Optional.<Integer>empty());
    faults.throwIfAny();
    if (chosen.isPresent()) {
      return new SamplePositions(plate, List.of(WellColumns.at(chosen.get())), false);
    }
    List<WellColumns> headed = WellColumns.headed(row);
    List<WellColumns> readable =
        headed.stream().filter(columns -> columns.holdsWells(body)).toList();
    if (!readable.isEmpty()) {
      return new SamplePositions(plate, readable, false);
    }
    Optional<WellColumns> byContent =
        IntStream.range(0, widest.width())
            .filter(
                column ->
                    column != header.idColumn()
                        && column != plate
                        && !ELSEWHERE.matcher(Row.fold(row.cell(column))).matches())
            .mapToObj(WellColumns::at)
            .filter(
                columns ->
                    columns.holdsWells(body)
                        && 2 * body.stream().map(columns::text).distinct().count() > body.size())
            .findFirst();
    return byContent
        .map(columns -> new SamplePositions(plate, List.of(columns), true))
        .orElseGet(
            () ->
                new SamplePositions(
                    plate,
                    headed.stream()
                        .filter(
                            columns -> body.stream().anyMatch(one -> !columns.text(one).isEmpty()))
                        .limit(1)
                        .toList(),
                    false));
  }

  private static Optional<Integer> named(
      Source source, Row row, Optional<String> name, Setting<?> setting) {
    if (name.isPresent() && row.named(name.get()) < 0) {
      throw source.error(
          setting,
          "no column " + InputException.quote(name.get()) + " for ",
          setting,
          "; there are " + InputException.few(row.cells()));
    }
    return name.map(row::named);
  }

  /** Columns that differ, as a 96-well and a 384-well position do, leave the choice to the user. */
  String wellOf(Row row) {
    String first = wells.get(0).text(row);
    boolean agree =
        wells.stream().allMatch(columns -> Well.parse(columns.text(row)).equals(Well.parse(first)));
    return guessed
        ? first + "?"
        : agree ? first : wells.stream().map(columns -> columns.text(row)).collect(joining(" or "));
  }
}
