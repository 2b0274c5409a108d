package dev.cgt.support;

import dev.cgt.api.Outcome;
import java.math.BigInteger;
import java.util.List;

/**
 * The matrix of radix 2 or 3 that separates two words: a row for each position and digit, then a
 * row for each pair of positions, holding the words whose digits there are equal.
 */
record EqualDigitRows(int radix, int length) {
  /** Returns the number of rows. */
  int rows() {
    return radix * length + pairs();
  }

  /** Returns the most rows that a word is in. */
  int weight() {
    return length + pairs();
  }

  private int pairs() {
    return length * (length - 1) / 2;
  }

  /** Replaces the digits at the start of a buffer by the word's rows, and returns their number. */
  int expand(int[] buffer) {
    int count = length;
    int row = radix * length;
    for (int first = 0; first < length; first++) {
      for (int second = first + 1; second < length; second++, row++) {
        buffer[count] = row;
        count += buffer[first] == buffer[second] ? 1 : 0;
      }
    }
    for (int position = 0; position < length; position++) {
      buffer[position] += radix * position;
    }
    return count;
  }

  /**
   * Reads up to two words in time linear in their length; for other outcomes the result is
   * arbitrary.
   *
   * <p>Where the words differ both at the pivot and at a later position, the two pairs of digits
   * share a value. The pair's row is positive exactly when one word holds that value in both
   * places.
   */
  List<BigInteger> read(Outcome outcome) {
    int[] left = new int[length];
    int[] right = new int[length];
    int pivot = -1;
    for (int position = 0; position < length; position++) {
      int low = -1;
      int high = -1;
      for (int digit = 0; digit < radix; digit++) {
        if (outcome.isPositive(radix * position + digit)) {
          low = low < 0 ? digit : low;
          high = digit;
        }
      }
      if (low < 0) {
        return List.of();
      }
      boolean keepOrder = true;
      if (low != high && pivot < 0) {
        pivot = position;
      } else if (low != high) {
        boolean orderGivesEqualDigits = left[pivot] == low || right[pivot] == high;
        keepOrder =
            orderGivesEqualDigits
                == outcome.isPositive(radix * length + pairIndex(length, pivot, position));
      }
      left[position] = keepOrder ? low : high;
      right[position] = keepOrder ? high : low;
    }
    return List.of(Numbers.fromDigits(left, radix), Numbers.fromDigits(right, radix));
  }

  static int pairIndex(int length, int first, int second) {
    return first * (2 * length - first - 1) / 2 + second - first - 1;
  }
}
