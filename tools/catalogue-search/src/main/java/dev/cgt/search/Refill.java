package dev.cgt.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Improves a constant-weight code word by word: it removes a few, and puts in others that fit. */
final class Refill {
  private final Packing packing;
  private final SplittableRandom random;

  private Refill(Packing packing, SplittableRandom random) {
    this.packing = packing;
    this.random = random;
  }

  /** Starts from those of the given words that fit the goal. */
  static List<Long> improve(
      Goal goal, int overlap, List<Long> start, long budget, SplittableRandom random) {
    Packing packing = new Packing(goal, overlap);
    start.forEach(packing::tryAdd);
    packing.forEachFitting(packing::tryAdd);
    return new Refill(packing, random).wander(packing.work() + budget);
  }

  private List<Long> wander(long deadline) {
    List<Long> best = List.copyOf(packing.words());
    double lossChance = Math.pow(10, -random.nextDouble(1.5, 5));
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
    List<Long> removed = new ArrayList<>(List.of(packing.removeAt(random.nextInt(before))));
    for (int more = acceptsLoss ? 1 : random.nextInt(2) * random.nextInt(3); more > 0; more--) {
      removed.add(packing.removeAt(neighbourOf(removed.get(0))));
    }
    List<Long> fitting = new ArrayList<>();
    removed.forEach(word -> packing.forEachReplacing(word, fitting::add));
    fitting.removeAll(removed);
    Words.shuffle(fitting, random);
    fitting.forEach(packing::tryAdd);
    removed.forEach(packing::tryAdd);
    if (packing.words().size() < before - (acceptsLoss ? 1 : 0)) {
      while (packing.words().size() > before - removed.size()) {
        packing.removeAt(packing.words().size() - 1);
      }
      removed.forEach(packing::tryAdd);
    }
  }

  private int neighbourOf(long word) {
    List<Long> words = packing.words();
    int best = random.nextInt(words.size());
    for (int tries = 0; tries < 12; tries++) {
      int other = random.nextInt(words.size());
      best =
          Long.bitCount(words.get(other) & word) > Long.bitCount(words.get(best) & word)
              ? other
              : best;
    }
    return best;
  }
}
