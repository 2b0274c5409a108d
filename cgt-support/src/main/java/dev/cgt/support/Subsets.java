package dev.cgt.support;

import com.google.common.math.BigIntegerMath;
import java.math.BigInteger;

/** Numbers the subsets of one size in colexicographic order, without storing them. */
public final class Subsets {
  private final int points;
  private final int size;
  // Indexed by position in the subset, then by the point there less that position.
  private final BigInteger[][] ranks;
  private final long[][] longRanks;

  /** The subsets of {@code size} among {@code points}. */
  public Subsets(int points, int size) {
    this.points = points;
    this.size = size;
    ranks = new BigInteger[size][points - size + 1];
    longRanks = new long[size][points - size + 1];
    for (int position = 0; position < size; position++) {
      ranks[position][0] = BigInteger.ZERO;
      for (int gap = 1; gap <= points - size; gap++) {
        ranks[position][gap] =
            ranks[position][gap - 1].add(position == 0 ? BigInteger.ONE : ranks[position - 1][gap]);
        longRanks[position][gap] =
            ranks[position][gap].bitLength() < Long.SIZE ? ranks[position][gap].longValue() : -1;
      }
    }
  }

  /** Returns C(points, size), which is 0 if there are too few points. */
  public static BigInteger count(int points, int size) {
    return size > points ? BigInteger.ZERO : BigIntegerMath.binomial(points, size);
  }

  /** Writes the subset with this rank, ascending. */
  public void write(long rank, int[] subset) {
    long rest = rank;
    int gap = points - size;
    for (int position = size - 1; position >= 0; position--) {
      // An overflowed entry is -1, which is the largest unsigned value.
      while (Long.compareUnsigned(longRanks[position][gap], rest) > 0) {
        gap--;
      }
      rest -= longRanks[position][gap];
      subset[position] = gap + position;
    }
  }

  /** Writes the subset with this rank, ascending. */
  public void write(BigInteger rank, int[] subset) {
    BigInteger rest = rank;
    int gap = points - size;
    for (int position = size - 1; position >= 0; position--) {
      while (ranks[position][gap].compareTo(rest) > 0) {
        gap--;
      }
      rest = rest.subtract(ranks[position][gap]);
      subset[position] = gap + position;
    }
  }

  /** Returns the rank of an ascending subset. */
  public BigInteger rank(int[] subset) {
    BigInteger rank = BigInteger.ZERO;
    for (int position = 0; position < size; position++) {
      rank = rank.add(ranks[position][subset[position] - position]);
    }
    return rank;
  }
}
