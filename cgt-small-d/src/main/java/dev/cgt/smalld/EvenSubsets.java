package dev.cgt.smalld;

import com.google.common.math.IntMath;
import dev.cgt.api.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The first so many subsets of one size, in an order that fills the pools evenly.
 *
 * <p>The rotations of a subset hold each pool equally often, so whole classes of rotations come
 * first. The last few subsets are runs of neighbouring pools, laid end to end around the circle. So
 * no pool is in more than ceil(count w / t) of them, which is the least possible.
 */
final class EvenSubsets {
  private final int pools;
  private final int weight;
  private final long count;
  // A class is named by its least rotation of the gaps between neighbouring members.
  private final List<int[]> classes = new ArrayList<>();
  private final List<Long> firstRanks = new ArrayList<>();
  private long inClasses;

  /** The weight is below the number of pools, unless both are 1, and there are so many subsets. */
  EvenSubsets(int pools, int weight, long count) {
    this.pools = pools;
    this.weight = weight;
    this.count = count;
    addClasses(new int[weight], 0, 1, pools);
  }

  /** Lists necklaces in dictionary order: each gap is at least the one a period earlier. */
  private void addClasses(int[] gaps, int length, int period, int left) {
    if (length == weight) {
      // With w - 1 gaps of 1, it is the class of runs.
      if (weight % period == 0
          && weight > 1
          && Arrays.stream(gaps, 0, weight - 1).sum() != weight - 1) {
        classes.add(gaps.clone());
        firstRanks.add(inClasses);
        inClasses += (long) pools * period / weight;
      }
      return;
    }
    Progress.stopIfInterrupted();
    int least = length == 0 ? 1 : gaps[length - period];
    for (int gap = length == weight - 1 ? Math.max(least, left) : least;
        count - inClasses > pools
            && gap + (long) (weight - length - 1) * (length == 0 ? gap : gaps[0]) <= left;
        gap++) {
      gaps[length] = gap;
      addClasses(gaps, length + 1, length > 0 && gap == least ? period : length + 1, left - gap);
    }
  }

  /** Writes a subset, ascending. */
  void write(long rank, int[] subset) {
    if (rank >= inClasses) {
      long place = rank - inClasses;
      // After a lap that comes back to its start, the runs shift by one.
      long start = place * weight + place / (pools / IntMath.gcd(pools, weight));
      for (int i = 0; i < weight; i++) {
        subset[i] = (int) ((start + i) % pools);
      }
    } else {
      int found = Collections.binarySearch(firstRanks, rank);
      int index = found >= 0 ? found : -found - 2;
      int[] gaps = classes.get(index);
      for (int i = 0, pool = (int) (rank - firstRanks.get(index)); i < weight; pool += gaps[i++]) {
        subset[i] = pool % pools;
      }
    }
    Arrays.sort(subset, 0, weight);
  }
}
