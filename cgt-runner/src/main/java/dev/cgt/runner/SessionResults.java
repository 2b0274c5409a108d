package dev.cgt.runner;

import com.google.common.base.Preconditions;
import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A session's results and what follows from them. Item i's retest has the id t + i. */
final class SessionResults {
  private final Design design;
  private final int pools;
  private final NavigableMap<Long, Session.Result> results = new TreeMap<>();
  private int poolsRecorded;
  private @Nullable Decoding roundOne;
  private @Nullable Decoding latest;

  SessionResults(Design design) {
    this.design = design;
    pools = design.poolCount();
  }

  void put(long id, Session.Result result) {
    Preconditions.checkArgument(
        id >= 0 && id - pools < design.spec().items().longValue(), "there is no pool %s", id);
    Session.Result earlier = results.getOrDefault(id, Session.Result.FAILED);
    if (result == Session.Result.FAILED && (id >= pools || earlier != result)) {
      return;
    }
    Preconditions.checkArgument(
        earlier == Session.Result.FAILED || earlier == result,
        "pool %s is already %s",
        id,
        earlier);
    if (results.put(id, result) == null && id < pools) {
      poolsRecorded++;
    }
    latest = null;
    if (id < pools) {
      roundOne = null;
    }
  }

  Map<Long, Session.Result> all() {
    return new TreeMap<>(results);
  }

  LongStream failed() {
    return having(results, Session.Result.FAILED);
  }

  LongStream pending() {
    return decoding()
        .map(decoding -> decoding.retest().stream().mapToLong(item -> pools + item.longValue()))
        .orElseGet(() -> LongStream.range(0, pools).filter(id -> !results.containsKey(id)));
  }

  Session.Status status() {
    return switch (decoding().map(Decoding::status).orElse(Decoding.Status.RETEST)) {
      case RETEST -> Session.Status.PENDING;
      case IDENTIFIED -> Session.Status.IDENTIFIED;
      case TOO_MANY -> Session.Status.TOO_MANY;
      case INCONSISTENT -> Session.Status.INCONSISTENT;
      case UNDECIDED -> Session.Status.UNDECIDED;
    };
  }

  /** Returns what follows from all results, once round one is complete. */
  Optional<Decoding> decoding() {
    if (latest == null && poolsRecorded == pools) {
      Outcome outcome =
          Outcome.of(
              pools, poolsThatAre(Session.Result.POSITIVE), poolsThatAre(Session.Result.FAILED));
      if (roundOne == null) {
        roundOne = design.decode(outcome);
      }
      latest =
          roundOne.othersCleared()
              ? Decoders.afterRetests(
                  design,
                  outcome,
                  roundOne,
                  retestsThatAre(Session.Result.POSITIVE),
                  retestsThatAre(Session.Result.NEGATIVE))
              : roundOne;
    }
    return Optional.ofNullable(latest);
  }

  private BitSet poolsThatAre(Session.Result result) {
    BitSet found = new BitSet();
    having(results.headMap((long) pools), result).forEach(id -> found.set((int) id));
    return found;
  }

  private Set<BigInteger> retestsThatAre(Session.Result result) {
    return having(results.tailMap((long) pools), result)
        .mapToObj(id -> BigInteger.valueOf(id - pools))
        .collect(Collectors.toSet());
  }

  private static LongStream having(Map<Long, Session.Result> some, Session.Result result) {
    return some.entrySet().stream()
        .filter(one -> one.getValue() == result)
        .mapToLong(Map.Entry::getKey);
  }
}
