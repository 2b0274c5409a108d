package dev.cgt.search;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** Improves a code word by word: it removes a few, and puts in others that fit. */
final class Refill {
  private static final int MOST_STUCK = 20;

  private final Packing packing;
  private final SplittableRandom random;
  // How often in a row nothing else could take a word's place.
  private final Multiset<Long> stuck = HashMultiset.create();

  private Refill(Packing packing, SplittableRandom random) {
    this.packing = packing;
    this.random = random;
  }

  /** Starts from those of the given words that fit the goal. */
  static List<Long> improve(
      Goal goal, int overlap, List<Long> start, long budget, SplittableRandom random) {
    Packing packing = new Packing(goal, overlap, random.nextInt(3));
    start.forEach(packing::tryAdd);
    packing.forEachFitting(packing::tryAdd);
    return new Refill(packing, random).wander(packing.work() + budget);
  }

  private List<Long> wander(long deadline) {
    List<Long> best = List.copyOf(packing.words());
    double lossChance = Math.pow(10, -random.nextDouble(1.7, 3.7));
    while (packing.work() < deadline && packing.words().size() > 3) {
      step(random.nextDouble() < lossChance);
      if (packing.words().size() >= best.size() + (random.nextInt(256) == 0 ? 0 : 1)) {
        best = List.copyOf(packing.words());
      }
    }
    return best;
  }

  private void step(boolean acceptsLoss) {
    int before = packing.words().size();
    long first = packing.removeAt(likelyToMove());
    List<Long> removed = new ArrayList<>(List.of(first));
    for (int more = acceptsLoss ? 1 : random.nextInt(2) * random.nextInt(3); more > 0; more--) {
      removed.add(packing.removeAt(neighbourOf(first)));
    }
    List<Long> fitting = new ArrayList<>();
    removed.forEach(word -> packing.forEachReplacing(word, fitting::add));
    fitting.removeAll(removed);
    if (fitting.isEmpty()) {
      stuck.add(first);
    } else {
      removed.forEach(word -> stuck.setCount(word, 0));
    }
    Words.shuffle(fitting, random);
    if (random.nextInt(4) > 0) {
      // A light word keeps sets of rows to itself, which usually costs more room than it saves.
      fitting.sort(Comparator.comparingInt(word -> -Long.bitCount(word)));
    }
    fitting.forEach(packing::tryAdd);
    removed.forEach(packing::tryAdd);
    if (packing.words().size() < before - (acceptsLoss ? 1 : 0)) {
      while (packing.words().size() > before - removed.size()) {
        packing.removeAt(packing.words().size() - 1);
      }
      removed.forEach(packing::tryAdd);
    }
  }

  /** Most words of a geometry cannot move at all, so the steps go to the others. */
  private int likelyToMove() {
    while (true) {
      int index = random.nextInt(packing.words().size());
      if (random.nextInt(1 + Math.min(MOST_STUCK, 2 * stuck.count(packing.words().get(index))))
          == 0) {
        return index;
      }
    }
  }

  private int neighbourOf(long word) {
    List<Long> words = packing.words();
    int best = likelyToMove();
    for (int tries = 0; tries < 6; tries++) {
      int other = likelyToMove();
      best =
          Long.bitCount(words.get(other) & word) > Long.bitCount(words.get(best) & word)
              ? other
              : best;
    }
    return best;
  }
}
