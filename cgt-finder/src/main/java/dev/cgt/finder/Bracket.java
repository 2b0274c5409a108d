package dev.cgt.finder;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;

/**
 * A search for the shortest prefix of some items that fails, when the fixed items are added. The
 * prefix of length {@code passing} passes, and that of length {@code failing} fails, so the last
 * item of the shortest one belongs to a culprit set within it. Cleared items stay in the pool,
 * which is what exposes sets that fail only together.
 */
final class Bracket {
  /** After so many cuts in a row that the check could not judge, narrowing gives up. */
  private static final int MOST_UNTOLD = 12;

  private final ItemSet items;
  private final BitSet fixed;

  /** The chance that a prefix passes, up to a shift and a factor. */
  private final IntToDoubleFunction passes;

  private final Set<Integer> untold = new HashSet<>();
  private int untoldInARow;
  private int passing;

  /** One past the number of items, while no prefix is known to fail. */
  private int failing;

  private Bracket(
      ItemSet items, BitSet fixed, int passing, int failing, IntToDoubleFunction passes) {
    this.items = items;
    this.fixed = fixed;
    this.passing = passing;
    this.failing = failing;
    this.passes = passes;
  }

  /** For items that are known to fail with the fixed ones, which pass alone. */
  static Bracket failing(BitSet items, BitSet fixed) {
    ItemSet ranked = new ItemSet(items);
    return new Bracket(ranked, fixed, 0, ranked.size(), length -> -length);
  }

  /** For items of which the first so many pass, and the others may or may not. */
  static Bracket open(ItemSet items, int passing, CulpritOdds odds) {
    return new Bracket(
        items,
        new BitSet(),
        passing,
        items.size() + 1,
        length -> length > items.size() ? 0 : odds.innocent(length - passing));
  }

  /** Narrows brackets side by side, giving each free job to the one with most left to do. */
  static void narrow(List<Bracket> brackets, Prober prober) {
    for (List<Bracket> open = unfinished(brackets); !open.isEmpty(); open = unfinished(brackets)) {
      int[] shares = new int[open.size()];
      for (int job = 0; job < prober.jobs(); job++) {
        int neediest = 0;
        for (int i = 1; i < shares.length; i++) {
          if (open.get(i).roundsLeft(shares[i]) > open.get(neediest).roundsLeft(shares[neediest])) {
            neediest = i;
          }
        }
        shares[neediest]++;
      }
      List<List<Integer>> cuts = new ArrayList<>();
      List<BitSet> pools = new ArrayList<>();
      for (int i = 0; i < shares.length; i++) {
        cuts.add(open.get(i).cuts(shares[i]));
        cuts.get(i).stream().map(open.get(i)::pool).forEach(pools::add);
      }
      Iterator<Verdict> verdicts = prober.probe(pools).iterator();
      for (int i = 0; i < shares.length; i++) {
        for (int cut : cuts.get(i)) {
          open.get(i).learn(cut, verdicts.next(), prober.isFlaky());
        }
      }
    }
  }

  private static List<Bracket> unfinished(List<Bracket> brackets) {
    return brackets.stream().filter(Bracket::canNarrow).toList();
  }

  private boolean canNarrow() {
    return untoldInARow < MOST_UNTOLD && failing - passing - 1 > untold.size();
  }

  private double roundsLeft(int share) {
    return StrictMath.log(failing - passing) / StrictMath.log(1.0 + share);
  }

  /** Returns ascending lengths that split the chance evenly, or the nearest that are untried. */
  private List<Integer> cuts(int count) {
    double top = passes.applyAsDouble(passing);
    double step = (top - passes.applyAsDouble(failing)) / (count + 1);
    Set<Integer> cuts = new TreeSet<>();
    for (int i = 1; i <= Math.min(count, failing - passing - 1 - untold.size()); i++) {
      int ideal = nearest(top - i * step);
      // Past what cannot be told in strides that double, since such pools often come in runs.
      int cut =
          inside(
              ideal
                  + (untoldInARow == 0
                      ? 0
                      : (untoldInARow % 2 == 0 ? 1 : -1)
                          * ((failing - passing) >> Math.max(1, 5 - untoldInARow / 2))));
      for (int away = 1; untold.contains(cut) || !cuts.add(cut); away++) {
        cut = inside(ideal + (away % 2 == 0 ? away : -away - 1) / 2);
      }
    }
    return List.copyOf(cuts);
  }

  private int inside(int length) {
    return Math.max(passing + 1, Math.min(failing - 1, length));
  }

  private int nearest(double chance) {
    int low = passing;
    int high = failing;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (passes.applyAsDouble(middle) > chance) {
        low = middle;
      } else {
        high = middle;
      }
    }
    boolean lowIsNearer = passes.applyAsDouble(low) + passes.applyAsDouble(high) < 2 * chance;
    return inside(lowIsNearer ? low : high);
  }

  /** Takes the results of one round in ascending order of length. */
  private void learn(int cut, Verdict verdict, boolean flaky) {
    if (cut > failing) {
      if (verdict == Verdict.PASSES && !flaky) {
        throw Stop.contradiction();
      }
    } else if (verdict == Verdict.CANNOT_TELL) {
      untold.add(cut);
      untoldInARow++;
    } else {
      passing = verdict == Verdict.PASSES ? cut : passing;
      failing = verdict == Verdict.FAILS ? cut : failing;
      untold.removeIf(other -> other < passing || other > failing);
      untoldInARow = 0;
    }
  }

  private BitSet pool(int length) {
    return ItemSet.union(items.slice(0, length), fixed);
  }

  boolean foundFailure() {
    return failing <= items.size();
  }

  boolean allPass() {
    return passing == items.size();
  }

  /** Returns the longest prefix that passed. */
  BitSet cleared() {
    return items.slice(0, passing);
  }

  /** Returns what turns the pass into a failure: one item, unless the check could not tell. */
  BitSet edge() {
    if (failing - passing > MOST_UNTOLD) {
      throw Stop.cannotTell();
    }
    return items.slice(passing, failing);
  }
}
