package dev.cgt.search;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** One seeded attempt at a goal: a new group, a group that did well, or a neighbouring design. */
final class Trial {
  /** A group and weight that were tried, and the size that they reached. */
  record Lead(Group group, int weight, int size) {}

  private static final int LEADS = 6;
  private static final int LARGEST_GROUP = 6000;
  private static final int EXPLOIT_FACTOR = 8;

  private final Goal goal;
  private final Ledger ledger;
  private final List<Lead> leads;
  private final long seed;
  private final long budget;
  private final SplittableRandom random;
  private final int bestSize;

  /** The leads are shared by all trials of the goal, and guarded by their own lock. */
  Trial(Goal goal, Ledger ledger, List<Lead> leads, long seed, long budget) {
    this.goal = goal;
    this.ledger = ledger;
    this.leads = leads;
    this.seed = seed;
    this.budget = budget;
    random = new SplittableRandom(seed);
    bestSize = Math.max(goal.tests(), ledger.mostItems(goal));
  }

  void run() {
    int move = random.nextInt(20);
    List<Lead> known;
    synchronized (leads) {
      known = List.copyOf(leads);
    }
    if (move < 2 && !known.isEmpty()) {
      Lead lead = Words.pick(known, random);
      overOrbits(
          random.nextInt(3) == 0 ? subgroupOf(lead.group()) : lead.group(),
          lead.weight(),
          EXPLOIT_FACTOR * budget);
    } else if (move < (goal.separable() ? 4 : 12)) {
      fromNeighbour();
    } else {
      int weight =
          goal.separable()
              ? SeparableSearch.drawWeight(goal, bestSize, random)
              : goal.defectives() * drawOverlap() + 1;
      int least =
          Math.max(
              2,
              (int)
                      (Math.min(bestSize, 2000)
                          / Math.pow(goal.separable() ? 12 : 30, random.nextDouble()))
                  / 2);
      overOrbits(
          new RowGroups(goal.tests(), random).draw(least, Math.min(LARGEST_GROUP, 12 * bestSize)),
          weight,
          budget);
    }
  }

  private Group subgroupOf(Group group) {
    List<Permutation> generators =
        Stream.generate(() -> Words.pick(group.elements(), random).randomPower(random))
            .limit(2)
            .toList();
    return Group.generatedBy(generators, goal.tests(), group.order()).orElseThrow();
  }

  /** Picks among the overlaps whose counting bound leaves room to beat the best by some margin. */
  private int drawOverlap() {
    List<Integer> open = new ArrayList<>();
    for (int overlap = 1; overlap <= 3 && goal.defectives() * overlap < 10; overlap++) {
      int weight = goal.defectives() * overlap + 1;
      double bound =
          (double) LongMath.binomial(goal.tests(), overlap + 1)
              / LongMath.binomial(weight, overlap + 1);
      boolean fits =
          goal.tests() >= weight * weight / (overlap + 1)
              && (double) goal.tests() * goal.poolLimit() / weight > bestSize;
      if (fits && bound > bestSize * (weight > 7 ? 3 : 1)) {
        open.add(overlap);
      }
    }
    // The overlap of the best design so far is by far the most likely to hold a better one.
    Optional<Integer> leading =
        open.stream()
            .filter(overlap -> ledger.get(new Ledger.Slot(goal, overlap)).size() == bestSize)
            .findFirst();
    if (leading.isPresent() && random.nextInt(8) > 0) {
      return leading.get();
    }
    return open.isEmpty() ? 1 : Words.pick(open, random);
  }

  private void overOrbits(Group group, int weight, long allowed) {
    int overlap = goal.separable() ? 0 : (weight - 1) / goal.defectives();
    List<Long> words =
        goal.separable()
            ? new SeparableSearch(goal, bestSize, allowed, random).overOrbits(group, weight)
            : new OrbitClique(goal, overlap, random).search(group, allowed);
    synchronized (leads) {
      if (leads.stream()
          .noneMatch(lead -> lead.group().equals(group) && lead.size() >= words.size())) {
        leads.removeIf(lead -> lead.group().equals(group));
        leads.add(new Lead(group, weight, words.size()));
        leads.sort(Comparator.comparingInt(Lead::size).reversed());
        leads.subList(Math.min(LEADS, leads.size()), leads.size()).clear();
      }
    }
    Finding found =
        new Finding(
            group.generators(),
            words,
            "orbits of a group of order " + group.order() + ", trial " + seed);
    if (goal.separable()) {
      ledger.offer(new Ledger.Slot(goal, 0), found);
    } else if (found.size() > 0.85 * bestSize) {
      refill(found, overlap);
    }
  }

  private void fromNeighbour() {
    int overlap = goal.separable() ? 0 : drawOverlap();
    Finding start =
        !goal.separable() && random.nextInt(3) == 0
            ? AlgebraicStarts.draw(goal, overlap, budget / 4, random)
            : neighbour(overlap);
    if (start.size() == 0) {
      return;
    }
    if (!goal.separable()) {
      refill(start, overlap);
      return;
    }
    Group whole =
        Group.generatedBy(start.generators(), goal.tests(), Integer.MAX_VALUE).orElseThrow();
    // Single words are checked one by one, here and in the tests, which only small designs can
    // afford.
    boolean small = Math.pow(start.size(), goal.defectives()) < 2e7;
    Group group =
        small && random.nextBoolean()
            ? Group.trivial(goal.tests())
            : small && random.nextBoolean() ? subgroupOf(whole) : whole;
    if (small || group.order() > 1) {
      int weight = Long.bitCount(Words.pick(start.words(), random));
      List<Long> words =
          new SeparableSearch(goal, bestSize, 3 * budget, random)
              .from(start.words(), group, weight);
      ledger.offer(new Ledger.Slot(goal, 0), refilled(start, words));
    }
  }

  /** Returns the best design with about as many rows, cut or stretched to the goal's. */
  private Finding neighbour(int overlap) {
    int reach = goal.separable() || random.nextBoolean() ? 1 : Ledger.NEIGHBOURHOOD;
    int tests = Math.min(Long.SIZE, goal.tests() + random.nextInt(-reach, reach + 1));
    Finding start = ledger.get(new Ledger.Slot(goal.withTests(tests), overlap));
    for (; tests > goal.tests(); tests--) {
      start = start.shortened(tests, random);
    }
    return start.lengthened(goal.tests());
  }

  /** Goes on while it gains, and for longer the nearer the design is to the best. */
  private void refill(Finding start, int overlap) {
    List<Long> words = List.of();
    for (int idle = 0; idle < patience(words.size()); idle++) {
      List<Long> next =
          Refill.improve(goal, overlap, words.isEmpty() ? start.words() : words, budget, random);
      idle = next.size() > words.size() && patience(next.size()) > 1 ? 0 : idle;
      words = next;
    }
    ledger.offer(new Ledger.Slot(goal, overlap), refilled(start, words));
  }

  private int patience(int size) {
    return size + 1 > 0.995 * bestSize
        ? 8
        : size + 1 > 0.98 * bestSize ? 4 : size > 0.94 * bestSize ? 2 : 1;
  }

  private static Finding refilled(Finding start, List<Long> words) {
    boolean same =
        start.method().endsWith("refilled") || Set.copyOf(words).equals(Set.copyOf(start.words()));
    return new Finding(start.generators(), words, start.method() + (same ? "" : ", refilled"));
  }
}
