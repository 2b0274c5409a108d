package dev.cgt.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Looks for the sets of at most d suspects that give the results, but for as many as the design
 * corrects. The first positive pool that is not yet covered is either in a member or wrong, so
 * trying both reaches every such set.
 */
final class CoverSearch {

  private final List<BigInteger> suspects;
  private final int maxDefectives;
  private final int errors;
  private final List<BitSet> columns = new ArrayList<>();
  private final BitSet negative;
  private final BitSet inSome = new BitSet();
  private final BitSet missingFromSome = new BitSet();
  private final SearchBudget budget;
  private boolean found;

  CoverSearch(Design design, Outcome outcome, List<BigInteger> suspects) {
    this.suspects = suspects;
    maxDefectives = design.spec().maxDefectives();
    errors = design.spec().errors();
    negative = outcome.positivePools();
    negative.or(outcome.unknownPools());
    negative.flip(0, design.poolCount());
    budget = new SearchBudget(design, suspects.size());
    if (budget.isLeft()) {
      suspects.forEach(item -> columns.add(design.outcomeOf(List.of(item)).positivePools()));
      extend(new BitSet(), outcome.positivePools(), new BitSet());
    }
  }

  private void extend(BitSet chosen, BitSet uncovered, BitSet wrong) {
    if (!budget.spend() || wrong.cardinality() > errors) {
      return;
    }
    int pool = uncovered.nextSetBit(0);
    if (pool < 0) {
      found = true;
      inSome.or(chosen);
      BitSet others = (BitSet) chosen.clone();
      others.flip(0, suspects.size());
      missingFromSome.or(others);
    }

    // Once all is covered, any further suspect may make another set.
    for (int i = 0;
        i < columns.size() && chosen.cardinality() < maxDefectives && budget.isLeft();
        i++) {
      if (!chosen.get(i) && (pool < 0 || columns.get(i).get(pool))) {

        BitSet rest = (BitSet) uncovered.clone();
        rest.andNot(columns.get(i));
        BitSet overruled = (BitSet) columns.get(i).clone();
        overruled.and(negative);
        overruled.or(wrong);
        chosen.set(i);
        extend(chosen, rest, overruled);
        chosen.clear(i);
      }
    }
    if (pool >= 0) {
      BitSet rest = (BitSet) uncovered.clone();
      rest.clear(pool);
      BitSet overruled = (BitSet) wrong.clone();
      overruled.set(pool);
      extend(chosen, rest, overruled);
    }
  }

  boolean provedNone() {
    return budget.isLeft() && !found;
  }

  /** Returns whether the search ran to its end and found a set. */
  boolean foundAll() {
    return budget.isLeft() && found;
  }

  /** Returns the suspects that are in every set. */
  List<BigInteger> inAll() {
    return inSome.stream().filter(i -> !missingFromSome.get(i)).mapToObj(suspects::get).toList();
  }

  /** Returns the suspects that are in some sets and not in others. */
  List<BigInteger> inDispute() {
    return inSome.stream().filter(missingFromSome::get).mapToObj(suspects::get).toList();
  }
}
