package dev.cgt.support;

import java.util.Arrays;

/**
 * Orders a design's items so that any first few fill the pools evenly. Stored designs depend on
 * every step, so it must never change.
 *
 * @since 1.1
 */
public final class EvenOrder {
  private static final int CHOICES = 600;

  private EvenOrder() {}

  /**
   * Returns the first so many. Each is, of the next 600, one that spares the fullest pools, and
   * then has the emptiest.
   */
  public static long[] first(int count, long[] words) {
    long[] order = words.clone();
    for (int place = order.length - 1; place > 0; place--) {
      swap(order, place, (int) Seeds.below(0, place, place + 1L));
    }
    int[] loads = new int[Long.SIZE];
    long fullest = 0;
    int most = 0;
    for (int place = 0; place < count; place++) {
      int best = place;
      int lowest = Integer.MAX_VALUE;
      for (int other = place; other < Math.min(order.length, place + CHOICES); other++) {
        int cost = (order[other] & fullest) == 0 ? 0 : 1 << 24;
        for (long rest = order[other]; rest != 0 && cost < lowest; rest &= rest - 1) {
          cost += loads[Long.numberOfTrailingZeros(rest)];
        }
        best = cost < lowest ? other : best;
        lowest = Math.min(lowest, cost);
      }
      swap(order, place, best);
      most = Math.max(most, add(loads, order[place]));
      fullest = 0;
      for (int row = 0; row < loads.length; row++) {
        fullest |= loads[row] == most ? 1L << row : 0;
      }
    }
    return Arrays.copyOf(order, count);
  }

  /** Adds a word to its pools' loads, and returns the largest of those. */
  static int add(int[] loads, long word) {
    int largest = 0;
    for (long rest = word; rest != 0; rest &= rest - 1) {
      largest = Math.max(largest, ++loads[Long.numberOfTrailingZeros(rest)]);
    }
    return largest;
  }

  private static void swap(long[] words, int first, int second) {
    long kept = words[first];
    words[first] = words[second];
    words[second] = kept;
  }
}
