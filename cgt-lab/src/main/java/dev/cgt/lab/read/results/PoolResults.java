package dev.cgt.lab.read.results;

import com.google.common.base.Suppliers;
import dev.cgt.api.Outcome;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Well;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.plates.PoolLayout;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Matches results to a design's pools. A pool with no result is an error, never a negative. */
public final class PoolResults {
  private final Screen screen;
  private final Notes reading;

  private final Replicates<Integer> results;
  private final Supplier<Optional<int[]>> poolSizes;
  private @Nullable PoolLayout layoutInUse;

  private PoolResults(Screen screen, ResultOptions options, Notes reading) {
    this.screen = screen;

    this.reading = reading;
    results =
        new Replicates<>(options, pool -> "pool " + InputException.quote(screen.pools().get(pool)));
    poolSizes = Suppliers.memoize(screen::poolSizes);
  }

  /** Several files that go by well are the plates, in order. */
  public static Outcome read(
      Screen screen, List<Source> files, ResultOptions options, Notes reading) {
    List<ResultSheet> sheets =
        files.stream().map(file -> ResultSheet.ofPools(file, options)).toList();
    PoolResults matcher = new PoolResults(screen, options, reading);
    Supplier<WellMatcher> wells =
        Suppliers.memoize(() -> WellMatcher.of(screen.pools(), sheets, options, reading));
    for (int i = 0; i < sheets.size(); i++) {
      matcher.add(sheets.get(i), i, wells);
    }
    return matcher.outcome(sheets.get(0));
  }

  /** Returns the outcome in which the pools that are not named are negative. */
  public static Outcome ofLabels(
      Screen screen, List<String> positive, List<String> failed, Notes reading) {
    BitSet positives = pools(screen, positive);
    BitSet unknown = pools(screen, failed);
    if (positives.intersects(unknown)) {
      throw new InputException("a pool is named as both positive and failed");
    }
    reading.add("Pools that were not named count as negative.");
    return counted(Outcome.of(screen.design().poolCount(), positives, unknown), reading);
  }

  private static BitSet pools(Screen screen, List<String> labels) {
    BitSet pools = new BitSet();
    for (String label : labels) {
      int pool = screen.pools().require(label, "pool").intValue();
      if (pools.get(pool)) {
        throw new InputException(
            "pool " + InputException.quote(label) + " is repeated; name each pool once");
      }
      pools.set(pool);
    }
    return pools;
  }

  private void add(ResultSheet sheet, int fileIndex, Supplier<WellMatcher> wells) {
    ResultColumns columns = sheet.columns();
    List<Measurement> controls = new ArrayList<>();
    List<Measurement> tests = new ArrayList<>();
    for (Measurement read : sheet.measurements()) {
      Measurement one = read.against(screen.pools());
      (one.isControl() ? controls : tests).add(one);
    }
    List<String> names =
        tests.stream().map(Measurement::name).filter(name -> !name.isEmpty()).toList();
    boolean byName =
        columns.key() < 0
            && !names.isEmpty()
            && names.stream().allMatch(name -> Row.fold(name).startsWith("pool"));
    boolean keysAreWells =
        columns.key() >= 0
            && columns.header().column(Headings.POOL) < 0
            && tests.stream()
                .allMatch(
                    one ->
                        screen.pools().find(one.key()).isEmpty()
                            && Well.parse(one.key()).isPresent()
                            && !one.key().matches("(?i)p.*"));
    if (keysAreWells) {
      reading.addAll(sheet.describe(columns.key(), "wells"));
      addByWell(
          tests.stream().map(one -> one.inWell(Well.parse(one.key()).orElseThrow())).toList(),
          fileIndex,
          wells.get());
    } else if (columns.key() >= 0 || byName) {
      int column = byName ? columns.name() : columns.key();
      reading.addAll(sheet.describe(column, "pools"));
      tests.forEach(one -> addByLabel(sheet, column, byName ? one.name() : one.key(), one));
    } else {
      reading.addAll(sheet.describe(columns.well(), "wells"));
      addByWell(tests, fileIndex, wells.get());
    }
    Reading.setAside(reading, controls);
  }

  private void addByLabel(ResultSheet sheet, int column, String label, Measurement one) {
    if (one.isUnusedWell(label)) {
      return;
    }
    BigInteger pool =
        screen
            .pools()
            .find(label)
            .orElseThrow(
                () ->
                    new InputException(
                        sheet.source().at(one.row(), column)
                            + ": "
                            + screen.pools().unknown(label, "pool")));
    results.add(pool.intValue(), one);
  }

  private void addByWell(List<Measurement> tests, int fileIndex, WellMatcher wells) {
    layoutInUse = wells.layout();
    wells.match(tests, fileIndex, results::add);
  }

  private Outcome outcome(ResultSheet sheet) {
    int count = screen.design().poolCount();
    BitSet positive = new BitSet();
    BitSet unknown = new BitSet();
    BitSet missing = new BitSet();
    missing.set(0, count);
    results.merge(
        reading,
        (pool, call) -> {
          missing.set(pool, call == Call.MISSING);
          positive.set(pool, call == Call.POSITIVE);
          unknown.set(pool, call == Call.FAILED && !isEmpty(pool));
        });
    int[] lacking = missing.stream().filter(pool -> !isEmpty(pool)).toArray();
    if (lacking.length > 0) {
      throw missingResult(sheet, lacking);
    }
    if (!missing.isEmpty()) {
      reading.add(
          "Empty pools need no result: "
              + InputException.few(screen.poolNames(missing.stream()))
              + ".");
    }
    return counted(Outcome.of(count, positive, unknown), reading);
  }

  private boolean isEmpty(int pool) {
    return poolSizes.get().filter(sizes -> sizes[pool] == 0).isPresent();
  }

  private InputException missingResult(ResultSheet sheet, int[] pools) {
    Optional<Measurement> blank = results.first(pools[0]);
    String problem =
        blank.map(Measurement::where).orElse(sheet.source().name())
            + ": missing result for pool "
            + screen.pools().get(pools[0])
            + (layoutInUse == null ? "" : " (" + layoutInUse.describe(pools[0]) + ")")
            + (pools.length > 1 ? " and " + (pools.length - 1) + " more" : "");
    return blank.isPresent() && sheet.readsCt()
        ? new InputException(
            ResultOptions.EMPTY_CT,
            problem + "; if an empty Ct means no amplification, give ",
            ResultOptions.EMPTY_CT,
            " negative")
        : new InputException(problem + "; enter it, or mark it failed");
  }

  private static Outcome counted(Outcome outcome, Notes reading) {
    int positive = outcome.positivePools().cardinality();
    int failed = outcome.unknownPools().cardinality();
    Reading.count(reading, "pool", positive, outcome.poolCount() - positive - failed, failed);
    return outcome;
  }
}
