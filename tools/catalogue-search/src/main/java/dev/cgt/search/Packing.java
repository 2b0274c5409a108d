package dev.cgt.search;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongConsumer;

/** Words of weight dλ + 1 in which no λ + 1 rows occur together twice, for λ from 1 to 3. */
final class Packing {
  private final Goal goal;
  private final int overlap;
  private final int weight;
  private final int stride;
  // For each ordered choice of λ rows, the rows that some word has together with them.
  private final long[] taken;
  private final int[] loads;
  private final int[] path;
  private final List<Long> words = new ArrayList<>();
  private long fullRows;
  private long work;

  Packing(Goal goal, int overlap) {
    this.goal = goal;
    this.overlap = overlap;
    weight = goal.defectives() * overlap + 1;
    stride = goal.tests();
    taken = new long[IntMath.pow(stride, overlap)];
    loads = new int[stride];
    path = new int[weight];
  }

  List<Long> words() {
    return Collections.unmodifiableList(words);
  }

  long work() {
    return work;
  }

  boolean tryAdd(long word) {
    work += 60;
    if ((word & fullRows) != 0
        || Long.bitCount(word) != weight
        || isBlocked(word, word, 0, overlap)
        || words.size() == Goal.MOST_ITEMS) {
      return false;
    }
    words.add(word);
    toggle(word, 1);
    return true;
  }

  /** Removes a word, and moves the last one into its place. */
  long removeAt(int index) {
    long word = words.get(index);
    words.set(index, words.get(words.size() - 1));
    words.remove(words.size() - 1);
    toggle(word, -1);
    return word;
  }

  private boolean isBlocked(long word, long choices, int index, int left) {
    if (left == 0) {
      return (taken[index] & word) != 0;
    }
    for (long rest = choices; rest != 0; rest &= rest - 1) {
      if (isBlocked(
          word, rest & (rest - 1), index * stride + Long.numberOfTrailingZeros(rest), left - 1)) {
        return true;
      }
    }
    return false;
  }

  private void toggle(long word, int change) {
    flip(word, 0, overlap);
    Words.addTo(loads, word, change);
    for (int row : Words.rows(word)) {
      fullRows = loads[row] >= goal.poolLimit() ? fullRows | 1L << row : fullRows & ~(1L << row);
    }
  }

  private void flip(long others, int index, int left) {
    work += 3;
    if (left == 0) {
      taken[index] ^= others;
      return;
    }
    for (long rest = others; rest != 0; rest &= rest - 1) {
      flip(
          others ^ Long.lowestOneBit(rest),
          index * stride + Long.numberOfTrailingZeros(rest),
          left - 1);
    }
  }

  /** Offers every word that fits, in dictionary order. The visitor may add it. */
  void forEachFitting(LongConsumer visitor) {
    extend(0, 0, goal.allRows() & ~fullRows, 0, Long.MAX_VALUE, visitor);
  }

  /** Offers the words that fit and share more than λ rows with a word that was just removed. */
  void forEachReplacing(long removed, LongConsumer visitor) {
    extend(0, 0, goal.allRows() & ~fullRows, removed, work + 2_000_000, visitor);
  }

  private void extend(
      int depth, long word, long open, long near, long deadline, LongConsumer visitor) {
    if (depth == weight) {
      visitor.accept(word);
      return;
    }
    long remaining = open;
    for (long rest = near != 0 && depth <= overlap ? open & near : open;
        rest != 0 && work < deadline;
        rest &= rest - 1) {
      if (Long.bitCount(remaining) < weight - depth) {
        return;
      }
      int row = Long.numberOfTrailingZeros(rest);
      remaining &= ~(1L << row);
      path[depth] = row;
      extend(
          depth + 1,
          word | 1L << row,
          remaining & ~blockedWith(depth, row),
          near,
          deadline,
          visitor);
    }
  }

  private long blockedWith(int depth, int row) {
    long blocked = overlap == 1 ? taken[row] : 0;
    for (int first = 0; first < depth && overlap > 1; first++) {
      int pair = row * stride + path[first];
      if (overlap == 2) {
        blocked |= taken[pair];
      }
      for (int second = 0; second < first && overlap == 3; second++) {
        blocked |= taken[pair * stride + path[second]];
      }
    }
    work += 10 + (long) depth * overlap;
    return blocked;
  }
}
