package dev.cgt.search;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Finds a constant-weight code that a group maps to itself. It collects the orbits that are codes
 * by themselves, and looks for a heavy set of compatible ones by tabu search. Words of weight dλ +
 * 1 that share at most λ rows are d-disjunct, since d of them cover at most dλ rows of another.
 */
final class OrbitClique {
  private static final int MOST_STORED_WORDS = 3_000_000;

  private final Goal goal;
  private final int overlap;
  private final SplittableRandom random;
  private final List<long[]> orbits = new ArrayList<>();
  private long work;

  OrbitClique(Goal goal, int overlap, SplittableRandom random) {
    this.goal = goal;
    this.overlap = overlap;
    this.random = random;
  }

  List<Long> search(Group group, long budget) {
    collect(group, budget / 2, (int) Math.min(40_000, Math.sqrt((double) budget) / 3));
    return orbits.isEmpty() ? List.of() : tabu(budget);
  }

  private void collect(Group group, long budget, int most) {
    WordSampler sampler = new WordSampler(group, random);
    Set<Long> seen = new HashSet<>();
    int stored = 0;
    for (int repeats = 0;
        work < budget && orbits.size() < most && stored < MOST_STORED_WORDS && repeats < 2000; ) {
      long word = sampler.next(goal.defectives() * overlap + 1);
      work += 100 + 8L * Math.min(group.order(), 40);
      if (group.keepsApart(word, overlap)) {
        long[] orbit = group.orbit(word);
        work += 30L * group.order();
        repeats++;
        if (seen.add(Longs.min(orbit))) {
          orbits.add(orbit);
          stored += orbit.length;
          repeats = 0;
        }
      }
    }
  }

  private int[] rivalsOf(int index, long[] firstWords) {
    long[] orbit = orbits.get(index);
    int[] rivals = new int[firstWords.length];
    int count = 0;
    for (int other = 0; other < firstWords.length; other++) {
      int at = 0;
      while (at < orbit.length && Long.bitCount(orbit[at] & firstWords[other]) <= overlap) {
        at++;
      }
      work += at + 4;
      if (at < orbit.length && other != index) {
        rivals[count++] = other;
      }
    }
    return Arrays.copyOf(rivals, count);
  }

  /** Each step takes in the orbit that gains most, or loses least, and drops its rivals. */
  private List<Long> tabu(long budget) {
    int count = orbits.size();
    long[] firstWords = orbits.stream().mapToLong(orbit -> orbit[0]).toArray();
    int[] gain = orbits.stream().mapToInt(orbit -> orbit.length).toArray();
    int[] bannedUntil = new int[count];
    Map<Integer, int[]> rivals = new HashMap<>();
    Set<Integer> chosen = new LinkedHashSet<>();
    List<Integer> best = List.of();
    int size = 0;
    int bestSize = 0;
    for (int step = 1; work < budget && step < 200L * count; step++) {
      int next = random.nextInt(count);
      if (random.nextInt(60) > 0) {
        next = bestMove(gain, bannedUntil, step, next);
      }
      work += 2L * count + 100;
      if (chosen.contains(next)) {
        continue;
      }
      if ((long) rivals.size() * count > 40_000_000) {
        rivals.keySet().retainAll(chosen);
      }
      int[] beaten = rivals.computeIfAbsent(next, index -> rivalsOf(index, firstWords));
      for (int member : List.copyOf(chosen)) {
        if (Arrays.binarySearch(beaten, member) >= 0) {
          chosen.remove(member);
          size -= orbits.get(member).length;
          charge(gain, requireNonNull(rivals.get(member)), orbits.get(member).length);
          bannedUntil[member] = step + 5 + random.nextInt(10);
        }
      }
      chosen.add(next);
      bannedUntil[next] = Integer.MAX_VALUE;
      size += orbits.get(next).length;
      charge(gain, beaten, -orbits.get(next).length);
      if (size > bestSize) {
        bestSize = size;
        best = List.copyOf(chosen);
      }
    }
    return best.stream().flatMap(index -> Longs.asList(orbits.get(index)).stream()).toList();
  }

  private static int bestMove(int[] gain, int[] bannedUntil, int step, int start) {
    int best = start;
    int most = Integer.MIN_VALUE;
    for (int i = 0, at = start; i < gain.length; i++, at = at + 1 == gain.length ? 0 : at + 1) {
      if (gain[at] > most && bannedUntil[at] < step) {
        most = gain[at];
        best = at;
      }
    }
    return best;
  }

  private void charge(int[] gain, int[] rivals, int change) {
    work += rivals.length;
    for (int rival : rivals) {
      gain[rival] += change;
    }
  }
}
