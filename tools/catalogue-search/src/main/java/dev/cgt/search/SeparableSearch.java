package dev.cgt.search;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/** Greedy search over orbits for separable designs, then removing orbits and refilling. */
final class SeparableSearch {
  private final Goal goal;
  private final SplittableRandom random;
  private final SeparableSet set;
  private final long budget;

  SeparableSearch(Goal goal, int likelySize, long budget, SplittableRandom random) {
    this.goal = goal;
    this.random = random;
    this.budget = budget;
    set = new SeparableSet(goal, likelySize);
  }

  /** Returns a weight near the best for random words, or near the most that the limit allows. */
  static int drawWeight(Goal goal, int bestSize, SplittableRandom random) {
    double usual = goal.tests() * (goal.defectives() == 2 ? 0.29 : 0.47 / goal.defectives());
    double allowed = (double) goal.tests() * goal.poolLimit() / (bestSize + 1);
    return Math.max(
        goal.defectives(),
        (int)
            Math.round(
                Math.min(
                    usual + 0.9 * random.nextGaussian(), allowed + random.nextDouble(-0.7, 0.7))));
  }

  List<Long> overOrbits(Group group, int weight) {
    return improve(new ArrayList<>(), group, weight);
  }

  /** Goes on from a design, under a group that maps it to itself. */
  List<Long> from(List<Long> words, Group group, int weight) {
    Set<Long> left = new LinkedHashSet<>(words);
    List<long[]> orbits = new ArrayList<>();
    for (long word : words) {
      List<Long> orbit = left.contains(word) ? Longs.asList(group.orbit(word)) : List.of();
      if (!orbit.isEmpty() && left.containsAll(orbit)) {
        orbit.forEach(left::remove);
        orbits.add(Longs.toArray(orbit));
      }
    }
    set.reset(orbits);
    return improve(orbits, group, weight);
  }

  private List<Long> improve(List<long[]> start, Group group, int weight) {
    WordSampler sampler = new WordSampler(group, random);
    // Under a limit on pools, lighter words leave room for more.
    double lighter =
        goal.poolLimit() < Goal.NO_LIMIT ? random.nextDouble() : random.nextInt(2) * 0.25;
    double heavier = goal.poolLimit() < Goal.NO_LIMIT ? 0 : lighter;
    LongSupplier words =
        () -> {
          double draw = random.nextDouble();
          return sampler.next(
              draw < lighter && weight > 2 ? weight - 1 : draw > 1 - heavier ? weight + 1 : weight);
        };
    List<long[]> current = start;
    long patience = budget / (4L << random.nextInt(6));
    fill(current, group, words, patience);
    List<Long> best = set.words();
    while (set.work() < budget && !current.isEmpty()) {
      List<long[]> tried = new ArrayList<>(current);
      for (int count = 1 + random.nextInt(2 + tried.size() / 12);
          count > 0 && !tried.isEmpty();
          count--) {
        tried.remove(random.nextInt(tried.size()));
      }
      set.reset(tried);
      fill(tried, group, words, patience);
      if (set.size() >= best.size()) {
        best = set.words();
        current = tried;
      }
    }
    return best;
  }

  private void fill(List<long[]> orbits, Group group, LongSupplier words, long patience) {
    long end = set.work() + 25 * budget;
    for (long deadline = set.work() + patience; set.work() < Math.min(deadline, end); ) {
      Optional<long[]> added = set.tryAdd(words.getAsLong(), group);
      if (added.isPresent()) {
        orbits.add(added.get());
        deadline = set.work() + patience;
      }
    }
  }
}
