package dev.cgt.search;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Sets of up to 64 rows, as the bits of a long. */
final class Words {
  private Words() {}

  static int[] rows(long word) {
    int[] rows = new int[Long.bitCount(word)];
    long rest = word;
    for (int i = 0; i < rows.length; i++, rest &= rest - 1) {
      rows[i] = Long.numberOfTrailingZeros(rest);
    }
    return rows;
  }

  static void addTo(int[] loads, long word, int change) {
    for (long rest = word; rest != 0; rest &= rest - 1) {
      loads[Long.numberOfTrailingZeros(rest)] += change;
    }
  }

  /** Closes the gap that a row leaves. */
  static long dropRow(long word, int row) {
    long below = (1L << row) - 1;
    return (word & below) | (word >>> 1 & ~below);
  }

  static long random(int rows, int weight, SplittableRandom random) {
    long word = 0;
    while (Long.bitCount(word) < weight) {
      word |= 1L << random.nextInt(rows);
    }
    return word;
  }

  static <T> void shuffle(List<T> list, SplittableRandom random) {
    for (int i = list.size() - 1; i > 0; i--) {
      Collections.swap(list, i, random.nextInt(i + 1));
    }
  }

  static <T> T pick(List<T> list, SplittableRandom random) {
    return list.get(random.nextInt(list.size()));
  }
}
