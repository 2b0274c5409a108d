package dev.cgt.inference;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Redraws several defectives of a like load at once. Their pools read alike, so other items may
 * explain those pools just as well, as the other diagonal of a rectangle does in an array. A chain
 * that moves one item at a time never gets from the one explanation to the other.
 *
 * <p>The loads stay, and each moves only within one of its pools. What is chosen, and among what,
 * thus depends on nothing that the move changes, which keeps the posterior exact.
 */
final class Exchange {
  private static final int MOST_ITEMS = 4;
  private static final int MOST_WAYS = 300;
  private static final int ALIKE = (int) (2 / Loads.STEP);
  private static final int DEFECTIVES_PER_MOVE = 8;

  /** With more pools than this, an item has no such rival, and the weights could overflow. */
  private static final int HEAVIEST = 6;

  /** An item takes no part if its pools would read too strong for it by more than this factor. */
  private static final double LEAST_FIT = 0.1;

  private final Filling filling;
  private final Evidence evidence;
  private final Block block;
  private final SplittableRandom random;
  private final int[] defectives;
  private final int[] loads = new int[MOST_ITEMS];
  private final int[][] candidates = new int[MOST_ITEMS][];
  private final int[] tried = new int[MOST_ITEMS];
  private final double[] staying = new double[MOST_ITEMS];
  private int[] holders = {};
  private int[] chosen = {};
  private double total;

  Exchange(Filling filling, Evidence evidence, SplittableRandom random) {
    this.filling = filling;
    this.evidence = evidence;
    this.random = random;
    block = evidence.block;
    defectives = new int[block.items.length];
  }

  /** Sums, for each item, the moves that it took part in and its chances of losing its load. */
  static final class Tally {
    private final int[] moves;
    private final double[] losses;

    Tally(Block block) {
      moves = new int[block.items.length];
      losses = new double[moves.length];
    }

    /** A rival that is too light for a short chain to visit still shows in this. */
    double chanceOfStaying(int item) {
      return 1 - losses[item] / Math.max(1, moves[item]);
    }
  }

  void sweep(Tally tally) {
    if (block.heaviest > HEAVIEST || block.isTree()) {
      return;
    }
    int count = 0;
    for (int item = 0; item < defectives.length; item++) {
      if (filling.loads[item] != Filling.CLEAN && !evidence.settled[item]) {
        defectives[count++] = item;
      }
    }
    for (int left = count; left > 1; left -= DEFECTIVES_PER_MOVE) {
      int size = gatherAlike(count, random.nextInt(2, MOST_ITEMS + 1));
      if (size > 1) {
        holders = Arrays.copyOf(defectives, size);
        redraw(random.nextInt(block.heaviest), tally);
      }
    }
  }

  /** Brings a random defective and some like it to the front, and returns how many that is. */
  private int gatherAlike(int count, int most) {
    int size = 0;
    for (int seen = 0; seen < count && size < most; seen++) {
      int at = random.nextInt(seen, count);
      int item = defectives[at];
      defectives[at] = defectives[seen];
      defectives[seen] = item;
      if (Math.abs(filling.loads[item] - filling.loads[defectives[0]]) <= ALIKE) {
        defectives[seen] = defectives[size];
        defectives[size++] = item;
      }
    }
    return size;
  }

  private void redraw(int layer, Tally tally) {
    for (int i = 0; i < holders.length; i++) {
      loads[i] = filling.lift(holders[i]);
      tally.moves[holders[i]]++;
    }
    long ways = 1;
    for (int i = 0; i < holders.length && ways > 0; i++) {
      candidates[i] = fitting(poolOf(holders[i], layer), layer, loads[i]);
      ways = filling.fit(holders[i], loads[i]) < LEAST_FIT ? 0 : ways * candidates[i].length;
    }
    chosen = holders.clone();
    if (ways > 1 && ways <= MOST_WAYS) {
      total = 0;
      Arrays.fill(staying, 0);
      tryAll(0, 1);
      for (int i = 0; i < holders.length; i++) {
        tally.losses[holders[i]] += 1 - staying[i] / total;
      }
    }
    for (int i = 0; i < holders.length; i++) {
      filling.place(holders[i], loads[i], holders[i], loads[i]);
    }
    if (!Arrays.equals(chosen, holders)) {
      for (int item : holders) {
        filling.place(item, filling.lift(item), item, Filling.CLEAN);
      }
      for (int i = 0; i < chosen.length; i++) {
        filling.place(chosen[i], Filling.CLEAN, chosen[i], loads[i]);
        defectives[i] = chosen[i];
      }
    }
  }

  private int poolOf(int item, int layer) {
    int[] pools = block.poolsOfItem[item];
    return pools[layer % pools.length];
  }

  private int[] fitting(int pool, int layer, int load) {
    int[] found = new int[block.itemsOfPool[pool].length];
    int count = 0;
    for (int item : block.itemsOfPool[pool]) {
      if (filling.loads[item] == Filling.CLEAN
          && !evidence.settled[item]
          && poolOf(item, layer) == pool
          && filling.fit(item, load) >= LEAST_FIT) {
        found[count++] = item;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /**
   * Goes through every way to place the loads, and keeps each by its share of the weight so far.
   */
  private void tryAll(int placed, double weight) {
    if (placed == chosen.length) {
      total += weight;
      for (int i = 0; i < holders.length; i++) {
        staying[i] += filling.loads[holders[i]] == Filling.CLEAN ? 0 : weight;
      }
      if (random.nextDouble() * total < weight) {
        System.arraycopy(tried, 0, chosen, 0, placed);
      }
      return;
    }
    for (int item : candidates[placed]) {
      if (filling.loads[item] == Filling.CLEAN) {
        double gain = filling.gain(item, loads[placed]);
        tried[placed] = item;
        filling.place(item, loads[placed], item, loads[placed]);
        tryAll(placed + 1, weight * gain);
        filling.lift(item);
      }
    }
  }
}
