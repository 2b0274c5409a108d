package dev.cgt.finder;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * A search for the shortest prefix of some items that fails, when the fixed items are added. The
 * prefix of length {@code passing} passes, and that of length {@code failing} fails, so the last
 * item of the shortest one belongs to a culprit set within it. Cleared items stay in the pool,
 * which is what exposes sets that fail only together. A pool that cannot tell is taken to pass, so
 * the edge is then only a guess.
 */
final class Bracket {

  private final ItemSet items;
  private final BitSet fixed;

  /** The chance that a prefix passes, up to a shift and a factor. */
  private final IntToDoubleFunction passes;

  private boolean guessed;
  private boolean sawAllPass;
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

  Bracket narrowed(Prober prober) {
    narrow(List.of(this), prober.jobs(), prober::probe);
    return this;
  }

  /** Narrows brackets side by side, giving each free job to the one with most left to do. */
  static void narrow(List<Bracket> brackets, int jobs, Function<List<BitSet>, List<Verdict>> ask) {
    for (List<Bracket> open = unfinished(brackets); !open.isEmpty(); open = unfinished(brackets)) {
      int[] shares = new int[open.size()];
      for (int job = 0; job < jobs; job++) {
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
      Iterator<Verdict> verdicts = ask.apply(pools).iterator();
      for (int i = 0; i < shares.length; i++) {
        for (int cut : cuts.get(i)) {
          open.get(i).learn(cut, verdicts.next());
        }
      }
    }
  }

  private static List<Bracket> unfinished(List<Bracket> brackets) {
    return brackets.stream().filter(Bracket::canNarrow).toList();
  }

  private boolean canNarrow() {
    return failing - passing > 1;
  }

  private double roundsLeft(int share) {
    return StrictMath.log(failing - passing) / StrictMath.log(1.0 + share);
  }

  /** Returns ascending lengths that split the chance evenly, or the nearest that are free. */
  private List<Integer> cuts(int count) {
    double top = passes.applyAsDouble(passing);
    double step = (top - passes.applyAsDouble(failing)) / (count + 1);
    Set<Integer> cuts = new TreeSet<>();
    for (int i = 1; i <= Math.min(count, failing - passing - 1); i++) {
      int ideal = nearest(top - i * step);
      int cut = ideal;
      for (int away = 1; !cuts.add(cut); away++) {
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
  private void learn(int cut, Verdict verdict) {
    if (cut > failing) {
      return;
    }
    if (verdict == Verdict.FAILS) {
      failing = cut;
    } else {
      passing = cut;
    }
    guessed |= verdict == Verdict.CANNOT_TELL;
    sawAllPass |= verdict == Verdict.PASSES && cut == items.size();
  }

  private BitSet pool(int length) {
    return ItemSet.union(items.slice(0, length), fixed);
  }

  boolean foundFailure() {
    return failing <= items.size();
  }

  boolean sawAllPass() {
    return sawAllPass;
  }

  boolean hasGuessed() {
    return guessed;
  }

  BitSet shortestFailing() {
    return pool(failing);
  }

  /** Returns the longest prefix that passed. */
  BitSet cleared() {
    return items.slice(0, passing);
  }

  /** Returns what turns the pass into a failure. */
  BitSet edge() {

    return items.slice(passing, failing);
  }
}
