package dev.cgt.finder;

import com.google.common.math.DoubleMath;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds one culprit with small pools, for checks whose time grows with their items. It keeps one
 * failing part of the list, and drops what has passed.
 */
final class FirstSearch {
  private final Search search;
  private final Prober prober;
  private final Suspects suspects;
  private final BitSet passed = new BitSet();
  // Once one suspect has only lacked another item, any may, and only a full search tells.
  private boolean hasMetANeed;

  private FirstSearch(Search search) {
    this.search = search;
    prober = search.prober();
    suspects = prober.suspects();
  }

  static void run(Search search, BitSet failing) {
    new FirstSearch(search).run(failing);
  }

  private void run(BitSet whole) {
    BitSet failing = whole;
    while (true) {
      blameOneOf(failing);
      BitSet rest = suspects.rest();
      Detours.Seen seen = new Detours.Seen(rest, prober.verdictOfTheRest());
      if (seen.verdict() == Verdict.CANNOT_TELL) {
        seen = search.detours().nearby(rest, rest, Detours.HASTY, pool -> true);
      }
      if (seen.verdict() == Verdict.PASSES) {
        search.confirm();
        break;
      }
      // The first may only lack an item that it needs. Removing the next often shows that.
      if ((seen.verdict() == Verdict.CANNOT_TELL || suspects.culpritCount() > 1)
          && hasOneThatFailsWithThePassed()) {
        break;
      }
      if (seen.verdict() == Verdict.CANNOT_TELL) {
        throw Stop.cannotTell();
      }
      failing = seen.pool();
    }
    suspects.culprits().stream().skip(1).forEach(suspects::acquit);
    suspects.untestable().stream()
        .forEach(item -> suspects.setUntestable(item, suspects.culpritCount() == 0));
  }

  private boolean hasOneThatFailsWithThePassed() {
    if (hasMetANeed || !thePassedStillPass()) {
      return false;
    }
    for (Culprit culprit : suspects.culprits()) {
      BitSet witness = ItemSet.of(culprit.witness());
      Verdict verdict = prober.verdict(ItemSet.union(passed, witness));
      if (verdict == Verdict.CANNOT_TELL && prober.verdict(witness) == Verdict.PASSES) {
        throw Stop.contradiction();
      }
      hasMetANeed |= verdict == Verdict.PASSES;
    }
    return !hasMetANeed;
  }

  /**
   * Parts may fail together, and a check may have broken. A failure with them then says nothing.
   */
  private boolean thePassedStillPass() {
    passed.and(suspects.rest());
    Verdict verdict = prober.verdictOfTheCleared(passed);
    if (verdict != Verdict.PASSES) {
      passed.clear();
    }
    return verdict != Verdict.FAILS;
  }

  private void blameOneOf(BitSet failing) {
    prober.expect(3 + DoubleMath.log2(failing.cardinality()));
    BitSet lastFailing = failing;
    BitSet part = failing;
    boolean told = true;
    while (part.cardinality() > 1) {
      List<BitSet> parts = new ItemSet(part).split(prober.jobs() + 1);
      // If the other parts pass, the last is taken to fail.
      List<Verdict> verdicts = prober.probe(parts.subList(0, parts.size() - 1));
      IntStream.range(0, verdicts.size())
          .filter(i -> verdicts.get(i) == Verdict.PASSES)
          .forEach(i -> passed.or(parts.get(i)));
      told &= !verdicts.contains(Verdict.CANNOT_TELL);
      int first = verdicts.indexOf(Verdict.FAILS);
      part = parts.get(first < 0 ? verdicts.size() : first);
      lastFailing = first < 0 ? lastFailing : part;
    }
    Reduction reduction = new Reduction(prober);
    if (prober.verdict(part) == Verdict.FAILS) {
      suspects.blame(reduction.explain(part));
    } else if (!told) {
      suspects.blame(reduction.reduce(lastFailing));
    } else {
      search.blame(Bracket.failing(lastFailing, new BitSet()).narrowed(prober));
    }
  }
}
