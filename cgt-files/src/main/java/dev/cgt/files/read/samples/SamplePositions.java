package dev.cgt.files.read.samples;

import static java.util.stream.Collectors.joining;

import dev.cgt.files.Faults;
import dev.cgt.files.InputException;
import dev.cgt.files.Setting;
import dev.cgt.files.Term;
import dev.cgt.files.Well;
import dev.cgt.files.options.PositionOptions;
import dev.cgt.files.options.SampleOptions;
import dev.cgt.files.read.WellColumns;
import dev.cgt.files.table.Row;
import dev.cgt.files.table.Source;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a sheet says that its samples stand. A position in doubt is stored as a text that is no
 * well, such as "A1?", so that the design can be made and decoded but gets no worklist.
 */
record SamplePositions(int plateColumn, List<WellColumns> wells, boolean guessed) {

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
            .orElse(row.column(Term.PLATE));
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
                        && !Term.NOT_A_POSITION.matches(row.cell(column)))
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
