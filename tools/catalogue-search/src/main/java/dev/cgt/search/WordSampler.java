package dev.cgt.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Draws words for a group. A random word nearly always has a full orbit, so some are drawn as
 * unions of an element's cycles: those have short orbits, which the best designs need.
 */
final class WordSampler {
  private static final int ELEMENTS = 40;

  private final int rows;
  private final SplittableRandom random;
  private final List<long[]> cycleSets = new ArrayList<>();
  private final double symmetricShare;

  WordSampler(Group group, SplittableRandom random) {
    this.random = random;
    rows = group.points();
    for (int i = 0; i < ELEMENTS && group.order() > 1; i++) {
      cycleSets.add(Words.pick(group.elements(), random).randomPower(random).cycles());
    }
    symmetricShare = cycleSets.isEmpty() ? 0 : random.nextDouble(0.05, 0.6);
  }

  long next(int weight) {
    if (random.nextDouble() < symmetricShare) {
      long[] cycles = Words.pick(cycleSets, random);
      long word = 0;
      for (int tries = 0; tries < 4 * weight; tries++) {
        long larger = word | cycles[random.nextInt(cycles.length)];
        word = Long.bitCount(larger) <= weight ? larger : word;
        if (Long.bitCount(word) == weight) {
          return word;
        }
      }
    }
    return Words.random(rows, weight, random);
  }
}
