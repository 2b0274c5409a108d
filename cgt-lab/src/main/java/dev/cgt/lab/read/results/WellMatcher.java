package dev.cgt.lab.read.results;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Labels;
import dev.cgt.lab.Message;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Plate;
import dev.cgt.lab.Well;
import dev.cgt.lab.options.ExportOptions;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.plates.PoolLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Finds the pool in each well of an instrument's plate, as the plate maps lay them out. */
record WellMatcher(Labels pools, PoolLayout layout, boolean sizeWasGiven, Notes reading) {
  /** Unless the size was given, the plates are the smallest that have every well in the files. */
  static WellMatcher of(
      Labels pools, List<ResultSheet> sheets, ResultOptions options, Notes reading) {
    Plate plate =
        options
            .plate()
            .orElseGet(
                () ->
                    Plate.smallestFor(
                        sheets.stream()
                            .flatMap(sheet -> sheet.measurements().stream())
                            .flatMap(
                                one ->
                                    Optional.ofNullable(one.well())
                                        .or(() -> Well.parse(one.key()))
                                        .stream())));
    return new WellMatcher(
        pools, new PoolLayout(pools, Optional.of(plate)), options.plate().isPresent(), reading);
  }

  /**
   * Passes on the result of each well that holds a pool. The file's index is its plate by default.
   */
  void match(List<Measurement> tests, int fileIndex, BiConsumer<Integer, Measurement> sink) {
    boolean namesPlates = tests.stream().map(Measurement::plate).distinct().count() > 1;
    List<Measurement> extra = new ArrayList<>();
    for (Measurement one : tests) {
      Well well = one.well();
      if (well == null) {
        throw new InputException(
            ResultOptions.WELL_COLUMN,
            one.where()
                + ": the well is not written like A1 or A01; name the right column with"
                + " ",
            ResultOptions.WELL_COLUMN,
            " or ",
            ResultOptions.POOL_COLUMN);
      }
      OptionalInt pool = layout.poolAt(plateOf(one, fileIndex, namesPlates), well);
      if (pool.isPresent()) {
        checkName(one, pool.getAsInt());
        sink.accept(pool.getAsInt(), one);
      } else if (one.call() != Call.MISSING) {
        extra.add(one);
      }
    }
    reading.add(
        "Wells are matched to pools as on the " + layout.plate().size() + "-well plate map" + "",
        sizeWasGiven ? "." : Message.of("; ", ExportOptions.PLATE, " changes the size."));
    if (!extra.isEmpty()) {
      long positive = extra.stream().filter(one -> one.call() == Call.POSITIVE).count();
      Consumer<String> report = positive > 0 ? reading::warn : reading::add;
      report.accept(
          "Set aside "
              + Numerals.count(extra.size(), "well")
              + " outside the design, "
              + positive
              + " of them positive: "
              + InputException.few(extra.stream().map(one -> String.valueOf(one.well())).toList())
              + ".");
    }
  }

  private int plateOf(Measurement one, int fileIndex, boolean namesPlates) {
    String number = Labels.ending(one.plate());
    if (number.matches("[1-9]\\d{0,5}")
        && one.plate().matches("(?i)((pools?|plate)[ _-]?)*\\d+")
        && Integer.parseInt(number) <= layout.plateCount()) {
      return Integer.parseInt(number) - 1;
    }
    if (namesPlates) {
      throw new InputException(
          one.where()
              + ": unknown plate "
              + InputException.quote(one.plate())
              + "; number the plates from 1 to "
              + layout.plateCount()
              + ", as the plate map does");
    }
    return layout.plateCount() == 1 ? 0 : fileIndex;
  }

  /**
   * A plate that was loaded in another order would otherwise be decoded against the wrong pools.
   */
  private void checkName(Measurement one, int pool) {
    String name = one.name().matches("(?i)p[ _-]?\\d+") ? Labels.ending(one.name()) : one.name();
    pools
        .find(name)
        .filter(named -> named.intValue() != pool)
        .ifPresent(
            named -> {
              throw new InputException(
                  ResultOptions.POOL_COLUMN,
                  one.where()
                      + ": the plate map puts pool "
                      + pools.get(pool)
                      + " in well "
                      + one.well()
                      + ", but the row is named "
                      + InputException.quote(one.name())
                      + "; say which to trust with ",
                  ResultOptions.POOL_COLUMN,
                  " or ",
                  ResultOptions.WELL_COLUMN);
            });
  }
}
