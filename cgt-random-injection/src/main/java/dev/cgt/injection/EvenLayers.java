package dev.cgt.injection;

import dev.cgt.api.Progress;
import dev.cgt.support.Seeds;

/**
 * Deals the items of one batch into layers of equally full pools, so that two items share as few
 * pools as it can manage. Each layer starts as a seeded shuffle, and items then swap pools wherever
 * that lowers the sum, over pairs in one pool, of 4 to the power of the pools that they share
 * already. Stored designs depend on every step, so it must never change.
 */
final class EvenLayers {
  static final int MOST_ITEMS = 2048;
  static final int MOST_LAYERS = 12;

  private static final int TRIES_PER_ITEM = 40;
  private static final int MOST_STEPS = 600_000;

  private final int items;
  private final long seed;
  private final byte[][] shared;
  private long draws;

  private EvenLayers(int items, long seed) {
    this.items = items;
    this.seed = seed;
    shared = new byte[items][items];
  }

  /**
   * Returns each item's pools, one in each layer. The first layers take the pools that are left
   * over.
   */
  static int[][] columns(int items, int layers, int pools, long seed) {
    EvenLayers dealer = new EvenLayers(items, seed);
    int[][] columns = new int[items][layers];
    for (int layer = 0, first = 0; layer < layers; layer++) {
      int width = pools / layers + (layer < pools % layers ? 1 : 0);
      int[] poolOf = dealer.deal(width, layer > 0);
      for (int item = 0; item < items; item++) {
        columns[item][layer] = first + poolOf[item];
      }
      first += width;
    }
    return columns;
  }

  private int draw(int bound) {
    return (int) Seeds.below(seed, draws++, bound);
  }

  private int[] deal(int width, boolean shuffled) {
    Progress.stopIfInterrupted();
    // The item at place i is in pool i mod width. The first layer takes runs of neighbours.
    int[] atPlace = new int[items];
    for (int pool = 0, item = 0; pool < width; pool++) {
      for (int place = pool; place < items; place += width) {
        atPlace[place] = item++;
      }
    }
    for (int place = items - 1; shuffled && place > 0; place--) {
      swap(atPlace, place, draw(place + 1));
    }
    for (int tries = 0;
        shuffled && tries < Math.min(TRIES_PER_ITEM * items, MOST_STEPS / (items / width + 1));
        tries++) {
      int first = tries % items;
      int second = draw(items);
      if (first % width != second % width
          && change(atPlace, width, first, second) + change(atPlace, width, second, first) < 0) {
        swap(atPlace, first, second);
      }
    }
    int[] poolOf = new int[items];
    for (int place = 0; place < items; place++) {
      poolOf[atPlace[place]] = place % width;
      for (int other = place % width; other < items; other += width) {
        shared[atPlace[place]][atPlace[other]]++;
      }
    }
    return poolOf;
  }

  /** Returns what a place's pool gains in cost if the item at another place takes it. */
  private long change(int[] atPlace, int width, int place, int from) {
    byte[] leaving = shared[atPlace[place]];
    byte[] coming = shared[atPlace[from]];
    long change = 0;
    for (int other = place % width; other < items; other += width) {
      change +=
          other == place
              ? 0
              : (1 << (2 * coming[atPlace[other]])) - (1 << (2 * leaving[atPlace[other]]));
    }
    return change;
  }

  private static void swap(int[] values, int first, int second) {
    int kept = values[first];
    values[first] = values[second];
    values[second] = kept;
  }
}
