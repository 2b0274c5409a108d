package dev.cgt.finder;

import com.google.common.primitives.Ints;
import dev.cgt.api.Design;
import dev.cgt.api.Problem;
import dev.cgt.runner.ItemPool;
import dev.cgt.runner.Selector;
import dev.cgt.runner.Session;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Runs the selector's design a round at a time, and then confirms what it decodes. */
record DesignedSearch(Prober prober, BitSet suspects, Problem shape, Selector selector)
    implements Runnable {
  @Override
  public void run() {
    if (suspects.isEmpty()) {
      new AdaptiveSearch(prober, suspects).run();
      return;
    }
    List<Integer> positions = Ints.asList(suspects.stream().toArray());
    Design design =
        selector.design(shape.toBuilder().items(BigInteger.valueOf(positions.size())).build());
    Session<Integer> session = Session.start(design, positions);
    prober.expect(2.0 + design.poolCount() + shape.maxDefectives());
    runRound(session, true);
    // Retests that make up for pools with no verdict are worth a round more than was asked for.
    if (session.status() == Session.Status.PENDING
        && (shape.maxRounds() == 2 || !session.failed().isEmpty())) {
      prober.expect(1.0 + session.retests().size() + shape.maxDefectives());
      runRound(session, false);
      if (session.status() == Session.Status.PENDING) {
        throw Stop.cannotTell();
      }
    }
    switch (session.status()) {
      case IDENTIFIED -> confirm(session.defectives());
      case UNDECIDED -> throw Stop.cannotTell();
      case PENDING, TOO_MANY -> throw tooMany();
      case INCONSISTENT -> throw unexplained();
    }
  }

  private void runRound(Session<Integer> session, boolean first) {
    List<ItemPool<Integer>> pools = session.pending();
    List<Verdict> verdicts =
        prober.probeFirmly(
            pools.size() + (first ? 1 : 0),
            i -> i < pools.size() ? setOf(pools.get(i).items()) : new BitSet());
    if (first) {
      prober.requireThatNothingPasses(verdicts.get(pools.size()));
    }
    for (int i = 0; i < pools.size(); i++) {
      session.record(
          pools.get(i),
          switch (verdicts.get(i)) {
            case FAILS -> Session.Result.POSITIVE;
            case PASSES -> Session.Result.NEGATIVE;
            case CANNOT_TELL -> Session.Result.FAILED;
          });
    }
  }

  private void confirm(List<Integer> named) {
    BitSet rest = ItemSet.without(suspects, setOf(named));
    List<BitSet> alone = named.stream().map(ItemSet::only).toList();
    prober.expect(1.0 + named.size());
    prober.prefetch(Stream.concat(alone.stream(), Stream.of(rest)).toList());
    if (!alone.stream().allMatch(prober::fails) || prober.fails(rest)) {
      throw unexplained();
    }
    alone.forEach(prober::blame);
  }

  private static BitSet setOf(List<Integer> positions) {
    BitSet set = new BitSet();
    positions.forEach(set::set);
    return set;
  }

  private Stop tooMany() {
    return new Stop(
        Findings.Status.TOO_MANY,
        "there are more than "
            + shape.maxDefectives()
            + " culprits; search with no limit on rounds");
  }

  private static Stop unexplained() {
    return new Stop(
        Findings.Status.INCONSISTENT,
        "no set of single culprits explains the results: the check is flaky, or some items fail"
            + " only together, which a search with no limit on rounds finds");
  }
}
