package dev.cgt.support;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The generator behind every seeded design: SplitMix64, read by position. Stored designs depend on
 * each bit of it, so it must never change.
 */
public final class Seeds {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private Seeds() {}

  /** Returns the value at a position, from 0, of the stream that a seed starts. */
  public static long at(long seed, long position) {
    long z = seed + (position + 1) * GOLDEN_GAMMA;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Maps the value at a position to the range from 0 to bound - 1, for a bound below 2^62. */
  public static long below(long seed, long position, long bound) {
    return Math.multiplyHigh(at(seed, position) >>> 1, 2 * bound);
  }

  /** Writes the first {@code count} distinct values of a stream below a bound, ascending. */
  public static void writeDistinct(long seed, int bound, int count, int[] values) {
    int found = 0;
    for (long draw = 0; found < count; draw++) {
      int value = (int) below(seed, draw, bound);
      int place = ~Arrays.binarySearch(values, 0, found, value);
      if (place >= 0) {
        System.arraycopy(values, place, values, place + 1, found - place);
        values[place] = value;
        found++;
      }
    }
  }

  /**
   * Returns a size that no pool exceeds, except with probability 2^-40, when each item picks {@code
   * weight} of the pools at random (Bernstein's inequality).
   */
  public static BigInteger poolSizeBound(BigInteger items, long pools, long weight) {
    double mean = items.doubleValue() * (double) weight / (double) pools;
    double surprise = StrictMath.log((double) pools) + 40 * StrictMath.log(2);
    double bound = mean + surprise / 3 + Math.sqrt(surprise * (surprise / 9 + 2 * mean));
    return BigDecimal.valueOf(Math.ceil(bound * (1 + 1e-12))).toBigInteger().min(items);
  }
}
