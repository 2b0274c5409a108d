package dev.cgt.finder;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Positions in the list, with the one of a given rank quick to find. It takes n / 8 bytes or so.
 */
final class ItemSet {
  private final BitSet positions;
  private final long[] words;
  private final int[] countBefore;

  /** The set must not change afterwards. */
  ItemSet(BitSet positions) {
    this.positions = positions;
    words = positions.toLongArray();
    countBefore = new int[words.length + 1];
    for (int word = 0; word < words.length; word++) {
      countBefore[word + 1] = countBefore[word] + Long.bitCount(words[word]);
    }
  }

  static BitSet union(BitSet first, BitSet second) {
    BitSet both = (BitSet) first.clone();
    both.or(second);
    return both;
  }

  static BitSet without(BitSet all, BitSet some) {
    BitSet rest = (BitSet) all.clone();
    rest.andNot(some);
    return rest;
  }

  static BitSet only(int position) {
    BitSet one = new BitSet();
    one.set(position);
    return one;
  }

  static BitSet of(List<Integer> positions) {
    BitSet set = new BitSet();
    positions.forEach(set::set);
    return set;
  }

  /** Returns so many even parts in order, or fewer if there are fewer positions. */
  List<BitSet> split(int most) {
    long count = Math.min(most, size());
    return LongStream.range(0, count)
        .mapToObj(part -> slice((int) (part * size() / count), (int) ((part + 1) * size() / count)))
        .toList();
  }

  int size() {
    return countBefore[words.length];
  }

  IntStream stream() {
    return positions.stream();
  }

  int at(int rank) {
    Objects.checkIndex(rank, size());
    int low = 0;
    for (int high = words.length; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (countBefore[middle] <= rank) {
        low = middle;
      } else {
        high = middle;
      }
    }
    long word = words[low];
    for (int skipped = countBefore[low]; skipped < rank; skipped++) {
      word &= word - 1;
    }
    return low * Long.SIZE + Long.numberOfTrailingZeros(word);
  }

  /** Returns the positions whose rank is at least {@code from} and below {@code to}. */
  BitSet slice(int from, int to) {
    BitSet part = new BitSet();
    if (from < to) {
      part.set(at(from), at(to - 1) + 1);
      part.and(positions);
    }
    return part;
  }
}
