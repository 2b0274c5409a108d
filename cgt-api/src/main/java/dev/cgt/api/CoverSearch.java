package dev.cgt.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Looks for the sets of at most d suspects that account for every positive pool. */
final class CoverSearch {
  private static final long WORK_LIMIT = 50_000_000;
  private static final int DEEPEST = 500;

  private final List<BigInteger> suspects;
  private final int maxDefectives;
  private final List<BitSet> columns = new ArrayList<>();
  private final Set<BitSet> covers = new HashSet<>();
  private final long wordsPerColumn;
  private long work;

  CoverSearch(Design design, Outcome outcome, List<BigInteger> suspects) {
    this.suspects = suspects;
    maxDefectives = design.spec().maxDefectives();
    wordsPerColumn = design.poolCount() / Long.SIZE + 1L;
    // The columns cost memory too, so they count for more than a step does.
    work = maxDefectives > DEEPEST ? Long.MAX_VALUE : 10 * (wordsPerColumn + 8) * suspects.size();
    if (work <= WORK_LIMIT) {
      suspects.forEach(item -> columns.add(design.outcomeOf(List.of(item)).positivePools()));
      extend(new BitSet(), outcome.positivePools());
    }
  }

  private void extend(BitSet chosen, BitSet uncovered) {
    if (uncovered.isEmpty()) {
      covers.add((BitSet) chosen.clone());
    }
    if (chosen.cardinality() == maxDefectives) {
      return;
    }
    Progress.stopIfInterrupted();
    // Once all is covered, any further suspect makes a second cover.
    int pool = uncovered.nextSetBit(0);
    for (int i = 0; i < columns.size() && covers.size() < 2 && work <= WORK_LIMIT; i++) {
      work++;
      if (!chosen.get(i) && (pool < 0 || columns.get(i).get(pool))) {
        work += wordsPerColumn + columns.size() / Long.SIZE;
        BitSet rest = (BitSet) uncovered.clone();
        rest.andNot(columns.get(i));
        chosen.set(i);
        extend(chosen, rest);
        chosen.clear(i);
      }
    }
  }

  /** Returns the cover, if the search ran to its end and found exactly one. */
  Optional<List<BigInteger>> onlyCover() {
    return work <= WORK_LIMIT && covers.size() == 1
        ? Optional.of(covers.iterator().next().stream().mapToObj(suspects::get).toList())
        : Optional.empty();
  }

  boolean provedNone() {
    return work <= WORK_LIMIT && covers.isEmpty();
  }
}
