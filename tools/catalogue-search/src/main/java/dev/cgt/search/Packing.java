package dev.cgt.search;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * A d-disjunct code in which no λ + 1 rows occur together twice, for λ from 1 to 3. Then d words
 * cannot cover one of weight dλ + 1. A lighter word fits too, if it has enough sets of λ rows to
 * itself.
 */
final class Packing {
  private final Goal goal;
  private final int overlap;
  private final int weight;
  private final int lightest;
  private final int stride;
  // For each ordered choice of λ rows, the rows that some word has together with them.
  private final long[] taken;
  private final int[] loads;
  private final int[] path;
  private final List<Long> words = new ArrayList<>();
  private final List<Long> lightWords = new ArrayList<>();
  private long fullRows;
  private long work;

  /** The search for fitting words goes down to a weight that is so much lighter than dλ + 1. */
  Packing(Goal goal, int overlap, int lighterBy) {
    this.goal = goal;
    this.overlap = overlap;
    weight = goal.defectives() * overlap + 1;
    // Where λ is 1, a lighter word needs a row to itself, as an item that is tested alone does.
    lightest = overlap == 1 ? weight : Math.max(weight - lighterBy, weight - goal.defectives());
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
        || isBlocked(word, word, 0, overlap)
        || isCovered(word, 0)
        || coversALightWord(word)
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

  private boolean coversALightWord(long word) {
    work += lightWords.size();
    for (long light : lightWords) {
      if (Long.bitCount(light & word) == overlap && isCovered(light, light & word)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Says whether d others may cover a word, once another set of its rows is shared. Every set of
   * fewer than λ rows is taken to be shared.
   */
  private boolean isCovered(long word, long shared) {
    int needed = Long.bitCount(word) - goal.defectives() * (overlap - 1);
    return needed <= goal.defectives() && hasSharedSets(word, shared, word, needed);
  }

  private boolean hasSharedSets(long word, long shared, long rest, int needed) {
    if (needed <= 0 || Long.bitCount(rest) < needed * overlap) {
      return needed <= 0;
    }
    long first = Long.lowestOneBit(rest);
    return hasSharedSetsFrom(word, shared, rest, needed, first, Long.numberOfTrailingZeros(first))
        || hasSharedSets(word, shared, rest ^ first, needed);
  }

  private boolean hasSharedSetsFrom(
      long word, long shared, long rest, int needed, long set, int index) {
    work += 3;
    if (Long.bitCount(set) == overlap) {
      return (set == shared || (taken[index] & ~word) != 0)
          && hasSharedSets(word, shared, rest ^ set, needed - 1);
    }
    for (long more = rest & -Long.highestOneBit(set) & ~set; more != 0; more &= more - 1) {
      int row = Long.numberOfTrailingZeros(more);
      if (hasSharedSetsFrom(word, shared, rest, needed, set | 1L << row, index * stride + row)) {
        return true;
      }
    }
    return false;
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
    if (Long.bitCount(word) < weight && !lightWords.remove((Long) word)) {
      lightWords.add(word);
    }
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

  /** Offers every word of full weight that fits, in dictionary order. The visitor may add it. */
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
      if (Long.bitCount(remaining) < (near == 0 ? weight : lightest) - depth) {
        break;
      }
      int row = Long.numberOfTrailingZeros(rest);
      remaining &= ~(1L << row);
      path[depth] = row;
      int before = words.size();
      extend(
          depth + 1,
          word | 1L << row,
          remaining & ~blockedWith(depth, row),
          near,
          deadline,
          visitor);
      if (words.size() > before && depth > overlap) {
        // The word that the visitor added holds all of these rows.
        return;
      }
    }
    if (near != 0 && depth >= lightest && !isCovered(word, 0)) {
      visitor.accept(word);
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
