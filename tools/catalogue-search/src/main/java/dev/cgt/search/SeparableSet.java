package dev.cgt.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Words whose unions of up to d all differ, grown an orbit at a time.
 *
 * <p>The words so far are closed under the group, so a new clash has an image in which one of the
 * two sets holds the orbit's first word. Only such sets are looked at. Either that word is covered
 * by fewer than d others, or the set's union covers a word outside it.
 */
final class SeparableSet {
  private static final int MOST_COVERED = 4096;

  private final Goal goal;
  private final long[] words = new long[Goal.MOST_ITEMS];
  // For each run of 64 words and each row, which of those words have the row.
  private final long[][] slices;
  private final int[] loads;
  private final int[] chosen;
  private final long[] covered = new long[MOST_COVERED];
  private final long[] flagged;
  // For d = 2, a bit for the hash of each union. It only picks which pairs to check first.
  private final long[] seenUnions;
  private int size;
  private int overlap;
  private long work;

  SeparableSet(Goal goal, int likelySize) {
    this.goal = goal;
    slices = new long[Goal.MOST_ITEMS / Long.SIZE + 1][goal.tests()];
    flagged = new long[slices.length];
    loads = new int[goal.tests()];
    chosen = new int[goal.defectives()];
    long bits = goal.defectives() == 2 ? Math.min(1L << 30, 64L * likelySize * likelySize) : 0;
    seenUnions = new long[(int) Long.highestOneBit(bits / Long.SIZE + 2)];
  }

  int size() {
    return size;
  }

  /** Returns the steps taken so far, which stand in for time so that a seed repeats its result. */
  long work() {
    return work;
  }

  List<Long> words() {
    return Arrays.stream(words, 0, size).boxed().toList();
  }

  /** Adds a word's orbit if the property and the limit on pools still hold, and returns it. */
  Optional<long[]> tryAdd(long word, Group group) {
    work += 50;
    if (isHopeless(word)) {
      return Optional.empty();
    }
    work += 12L * group.order();
    long[] orbit = group.orbit(word);
    int first = size;
    if (size + orbit.length > words.length) {
      return Optional.empty();
    }
    int overlapBefore = overlap;
    append(orbit);
    boolean holds =
        Arrays.stream(loads).allMatch(load -> load <= goal.poolLimit()) && !clashes(first);
    if (!holds) {
      while (size > first) {
        toggle(--size, -1);
      }
      overlap = overlapBefore;
      return Optional.empty();
    }
    remember(first);
    return Optional.of(orbit);
  }

  /** Starts again from orbits that are known to fit together. */
  void reset(List<long[]> orbits) {
    while (size > 0) {
      toggle(--size, -1);
    }
    overlap = 0;
    Arrays.fill(seenUnions, 0);
    work += seenUnions.length / 4;
    orbits.forEach(this::append);
    remember(0);
  }

  private void append(long[] orbit) {
    int first = size;
    for (long word : orbit) {
      words[size] = word;
      toggle(size++, 1);
    }
    for (int other = 0; other < size; other++) {
      overlap = Math.max(overlap, other == first ? 0 : Long.bitCount(words[other] & orbit[0]));
    }
    work += size + 20L * orbit.length;
  }

  private void toggle(int index, int change) {
    for (long rest = words[index]; rest != 0; rest &= rest - 1) {
      int row = Long.numberOfTrailingZeros(rest);
      slices[index / Long.SIZE][row] ^= 1L << index;
      loads[row] += change;
    }
  }

  private long hash(long union) {
    return ((union * 0x9e3779b97f4a7c15L) >>> 32) & ((long) seenUnions.length * Long.SIZE - 1);
  }

  private void remember(int first) {
    for (int late = first; late < size && goal.defectives() == 2; late++) {
      work += 4L * late;
      for (int early = 0; early < late; early++) {
        long hash = hash(words[late] | words[early]);
        seenUnions[(int) (hash / Long.SIZE)] |= 1L << hash;
      }
    }
  }

  /** Rejects most words before their orbit is worked out. */
  private boolean isHopeless(long word) {
    for (long rest = word; rest != 0; rest &= rest - 1) {
      if (loads[Long.numberOfTrailingZeros(rest)] >= goal.poolLimit()) {
        return true;
      }
    }
    if (goal.defectives() > 2) {
      return isCovered(word, goal.defectives() - 1, -1);
    }
    for (int other = 0; other < size; other++) {
      long union = word | words[other];
      long hash = hash(union);
      work += 4;
      if ((seenUnions[(int) (hash / Long.SIZE)] >>> hash & 1) != 0
          && canCover(union, listCovered(union), 2, 0)) {
        return true;
      }
    }
    return false;
  }

  private boolean clashes(int first) {

    if (isCovered(words[first], goal.defectives() - 1, first)) {
      return true;
    }
    chosen[0] = first;
    for (int members = 1; members <= goal.defectives(); members++) {
      if (members == 1 ? listCovered(words[first]) > 1 : clashesFrom(1, members, words[first], 0)) {
        return true;
      }
    }
    return false;
  }

  /** One of the covering words must hold its share of the rows, which prunes nearly all. */
  private boolean isCovered(long rows, int count, int except) {
    int share = (Long.bitCount(rows) + count - 1) / count;
    work += size;
    for (int other = 0; other < size; other++) {
      if (Long.bitCount(words[other] & rows) >= share && other != except) {
        long rest = rows & ~words[other];
        if (rest == 0 || isCovered(rest, count - 1, except)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean clashesFrom(int depth, int members, long union, int from) {
    boolean last = depth == members - 1;
    if (last) {
      flagLastMembers(union, from);
    }
    for (int block = from / Long.SIZE; block * Long.SIZE < size; block++) {
      for (long rest = last ? flagged[block] : -1; rest != 0; rest &= rest - 1) {
        int next = block * Long.SIZE + Long.numberOfTrailingZeros(rest);
        if (next >= from && next < size && next != chosen[0]) {
          chosen[depth] = next;
          long larger = union | words[next];
          if (last
              ? isAmbiguous(members, larger)
              : clashesFrom(depth + 1, members, larger, next + 1)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Flags the words with which the set would cover an outsider. For d = 2 most would. */
  private void flagLastMembers(long union, int from) {
    int blocks = (size + Long.SIZE - 1) / Long.SIZE;
    Arrays.fill(flagged, 0, blocks, goal.defectives() == 2 ? -1 : 0);
    for (int outsider = 0; outsider < size && goal.defectives() > 2; outsider++) {
      long missing = words[outsider] & ~union;
      work++;
      // Smaller sets cover no outsider, so a word that lacks nothing is a member.
      if (missing != 0 && Long.bitCount(missing) <= overlap) {
        for (int block = from / Long.SIZE; block < blocks; block++) {
          long holders = block == outsider / Long.SIZE ? ~(1L << outsider) : -1;
          for (long rest = missing; rest != 0; rest &= rest - 1) {
            holders &= slices[block][Long.numberOfTrailingZeros(rest)];
          }
          flagged[block] |= holders;
          work += 6;
        }
      }
    }
  }

  private boolean isAmbiguous(int members, long union) {
    int count = listCovered(union);
    if (count == members) {
      return false;
    }
    for (int member = 0; member < members; member++) {
      if (members < goal.defectives()
          || count == MOST_COVERED
          || canCover(union, count, members, words[chosen[member]])) {
        return true;
      }
    }
    return false;
  }

  private int listCovered(long union) {
    int count = 0;
    long outside = goal.allRows() & ~union;
    for (int block = 0; block * Long.SIZE < size; block++) {
      long[] slice = slices[block];
      long excluded = size - block * Long.SIZE < Long.SIZE ? -1L << size : 0;
      for (long rest = outside; rest != 0 && excluded != -1; rest &= rest - 1) {
        excluded |= slice[Long.numberOfTrailingZeros(rest)];
      }
      for (long rest = ~excluded; rest != 0 && count < MOST_COVERED; rest &= rest - 1) {
        covered[count++] = words[block * Long.SIZE + Long.numberOfTrailingZeros(rest)];
      }
      work += 25;
    }
    return count;
  }

  private boolean canCover(long rows, int listed, int count, long banned) {
    if (rows == 0 || count == 0) {
      return rows == 0;
    }
    long row = Long.lowestOneBit(rows);
    work += listed;
    for (int i = 0; i < listed; i++) {
      if ((covered[i] & row) != 0
          && covered[i] != banned
          && canCover(rows & ~covered[i], listed, count - 1, banned)) {
        return true;
      }
    }
    return false;
  }
}
