package dev.cgt.runner;

import com.google.common.base.Preconditions;
import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import dev.cgt.api.Progress;
import dev.cgt.runner.engine.Conclusion;
import dev.cgt.runner.engine.Engine;
import dev.cgt.runner.engine.Observations;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A session's results, by the ids of its pools. With t pools and n items, item i's retest has the
 * id t + i, and the repeat of pool p has the id t + n + p.
 */
final class SessionResults {
  /** A result, and its Ct if it has one. */
  record Entry(Session.Result result, OptionalDouble ct) {
    static Entry of(Session.Result result) {
      return new Entry(Objects.requireNonNull(result), OptionalDouble.empty());
    }

    boolean failed() {
      return result == Session.Result.FAILED;
    }
  }

  private final Engine engine;
  private final int pools;
  private final long firstRepeat;
  private final NavigableMap<Long, Entry> results = new TreeMap<>();
  private int poolsRecorded;
  private @Nullable Conclusion latest;

  SessionResults(Design design, Optional<Problem> model) {
    engine = new Engine(design, model, Progress.none());
    pools = design.poolCount();
    firstRepeat = pools + design.spec().items().longValue();
  }

  /** Takes a result, unless it would reverse one. */
  void put(long id, Entry entry) {
    Entry earlier = results.getOrDefault(id, entry);
    Preconditions.checkArgument(
        earlier.failed() || entry.failed() || earlier.result() == entry.result(),
        "pool %s is already %s; to change that, correct it",
        id,
        earlier.result());
    replace(id, earlier.result() == entry.result() && entry.ct().isEmpty() ? earlier : entry);
  }

  /** A failed retest or repeat is as if it had not been made. */
  void replace(long id, Entry entry) {
    Preconditions.checkArgument(id >= 0 && id < firstRepeat + pools, "there is no pool %s", id);
    Entry earlier = id >= pools && entry.failed() ? results.remove(id) : results.put(id, entry);
    poolsRecorded += earlier == null && id < pools ? 1 : 0;
    latest = null;
  }

  Map<Long, Entry> all() {
    return new TreeMap<>(results);
  }

  LongStream failed() {
    return results.headMap((long) pools).entrySet().stream()
        .filter(one -> one.getValue().failed())
        .mapToLong(Map.Entry::getKey);
  }

  LongStream pending() {
    return conclusion()
        .map(
            known ->
                LongStream.concat(
                    known.retest().stream().mapToLong(item -> pools + item.longValue()),
                    repeatsOf(known.repeatPools())))
        .orElseGet(() -> LongStream.range(0, pools).filter(id -> !results.containsKey(id)));
  }

  LongStream repeatsOf(List<Integer> some) {
    return some.stream().mapToLong(pool -> firstRepeat + pool);
  }

  /**
   * A session has no bound on its answer, so more than d defectives are no obstacle once retests
   * can settle them.
   */
  Session.Status status() {
    return conclusion()
        .map(
            known ->
                switch (known.status()) {
                  case RETEST -> Session.Status.PENDING;
                  case IDENTIFIED -> Session.Status.IDENTIFIED;
                  case TOO_MANY ->
                      !known.othersCleared()
                          ? Session.Status.TOO_MANY
                          : known.retest().isEmpty()
                              ? Session.Status.IDENTIFIED
                              : Session.Status.PENDING;
                  case INCONSISTENT -> Session.Status.INCONSISTENT;
                  case UNDECIDED -> Session.Status.UNDECIDED;
                })
        .orElse(Session.Status.PENDING);
  }

  /** Returns what follows from all results, once each pool has one. */
  Optional<Conclusion> conclusion() {
    if (latest == null && poolsRecorded == pools) {
      latest = engine.conclude(observations());
    }
    return Optional.ofNullable(latest);
  }

  private Observations observations() {
    BitSet positive = new BitSet();
    BitSet failed = new BitSet();
    Map<Integer, Double> cts = new HashMap<>();
    Map<Integer, Observations.Test> repeats = new HashMap<>();
    Map<BigInteger, Observations.Test> retests = new HashMap<>();
    results.forEach(
        (id, entry) -> {
          Observations.Test test =
              new Observations.Test(entry.result() == Session.Result.POSITIVE, entry.ct());
          if (id >= firstRepeat) {
            repeats.put((int) (id - firstRepeat), test);
          } else if (id >= pools) {
            retests.put(BigInteger.valueOf(id - pools), test);
          } else {
            positive.set(id.intValue(), test.positive());
            failed.set(id.intValue(), entry.failed());
            entry.ct().ifPresent(ct -> cts.put(id.intValue(), ct));
          }
        });
    return new Observations(
        Outcome.of(pools, positive, failed), cts, repeats, retests, Set.of(), true);
  }
}
