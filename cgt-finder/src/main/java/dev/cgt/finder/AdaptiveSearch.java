package dev.cgt.finder;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds culprit sets until the other items pass together. With one job it sweeps the list once,
 * always asking about the prefix that is as likely to fail as to pass, so that each check yields
 * nearly a bit. With more jobs it searches parts of the list side by side.
 */
final class AdaptiveSearch implements Runnable {
  private final Prober prober;
  private final int items;
  private BitSet rest;

  AdaptiveSearch(Prober prober, BitSet suspects) {
    this.prober = prober;
    items = suspects.cardinality();
    rest = suspects;
  }

  @Override
  public void run() {
    prober.expect(new CulpritOdds(items, 0, items).checksLeft());
    if (prober.jobs() == 1) {
      prober.requireThatNothingPasses(prober.verdict(new BitSet()));
      sweep();
    } else {
      searchParts();
    }
  }

  private void sweep() {
    BitSet cleared = new BitSet();
    while (true) {
      ItemSet ranked = new ItemSet(rest);
      int passing = cleared.cardinality();
      CulpritOdds odds = new CulpritOdds(items, prober.culprits().size(), ranked.size() - passing);
      prober.expect(odds.checksLeft());
      Bracket bracket = Bracket.open(ranked, passing, odds);
      Bracket.narrow(List.of(bracket), prober);
      if (!bracket.foundFailure()) {
        // The answer rests on this pool, so it is run again even if it has just passed.
        if (!restFails()) {
          return;
        }
        if (bracket.allPass() && !prober.isFlaky()) {
          throw Stop.contradiction();
        }
        bracket = Bracket.failing(rest, new BitSet());
        Bracket.narrow(List.of(bracket), prober);
      }
      blame(bracket);
      cleared = bracket.cleared();
      cleared.and(rest);
    }
  }

  private void searchParts() {
    ItemSet all = new ItemSet(rest);
    long count = Math.min(items, prober.jobs() - 1);
    List<BitSet> parts =
        LongStream.range(0, count)
            .mapToObj(
                part -> all.slice((int) (part * items / count), (int) ((part + 1) * items / count)))
            .toList();
    prober.prefetch(Stream.concat(Stream.of(new BitSet()), parts.stream()).toList());
    prober.requireThatNothingPasses(prober.verdict(new BitSet()));
    parts = failing(parts);
    while (!parts.isEmpty() || restFails()) {
      // If no part fails but the whole does, a set spans parts.
      List<BitSet> searched = parts.isEmpty() ? List.of(rest) : parts;
      List<Bracket> brackets =
          searched.stream().map(part -> Bracket.failing(part, new BitSet())).toList();
      double perRound = (double) prober.jobs() / brackets.size();
      prober.expect(
          prober.jobs() * (1 + Math.log(searched.get(0).cardinality()) / Math.log(1 + perRound)));
      Bracket.narrow(brackets, prober);
      prefetchConfirmation(searched, brackets);
      brackets.forEach(this::blame);
      BitSet blamed = ItemSet.without(all.slice(0, items), rest);
      parts = failing(parts.stream().map(part -> ItemSet.without(part, blamed)).toList());
    }
  }

  /**
   * Most culprits are single items, and then this one round confirms them and shows what is left.
   */
  private void prefetchConfirmation(List<BitSet> parts, List<Bracket> brackets) {
    BitSet edges = new BitSet();
    List<BitSet> pools = new ArrayList<>();
    for (Bracket bracket : brackets) {
      edges.or(bracket.edge());
      pools.add(bracket.edge());
    }
    parts.forEach(part -> pools.add(ItemSet.without(part, edges)));
    pools.add(ItemSet.without(rest, edges));
    pools.removeIf(BitSet::isEmpty);
    prober.prefetch(pools);
  }

  private List<BitSet> failing(List<BitSet> parts) {
    return parts.stream()
        .filter(part -> !part.isEmpty() && prober.verdict(part) == Verdict.FAILS)
        .toList();
  }

  private boolean restFails() {
    boolean fails = prober.fails(rest);
    if (fails && rest.isEmpty()) {
      throw Stop.contradiction();
    }
    return fails;
  }

  private void blame(Bracket bracket) {
    BitSet culprit = Isolation.culpritOf(bracket, prober);
    prober.blame(culprit);
    rest = ItemSet.without(rest, culprit);
  }
}
