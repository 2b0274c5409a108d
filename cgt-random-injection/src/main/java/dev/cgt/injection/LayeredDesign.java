package dev.cgt.injection;

import dev.cgt.api.DesignSpec;
import dev.cgt.api.Limits;
import dev.cgt.support.Numbers;
import dev.cgt.support.Seeds;
import java.util.Arrays;

/**
 * Layers that each shuffle the items and deal them out to their pools, so that the pools of a layer
 * are equally full and none is empty. A shuffle is a Feistel network, so nothing is stored.
 */
final class LayeredDesign extends ScannedDesign {
  private final long items;
  private final Layer[] layers;

  LayeredDesign(DesignSpec spec) {
    this(spec, spec.intValue("pools", 1, Limits.maxPools()));
  }

  private LayeredDesign(DesignSpec spec, int pools) {
    super(spec, pools, spec.intValue("weight", 1, pools));
    items = spec.items().longValue();
    layers = new Layer[maxPoolsPerItem()];
    int firstPool = 0;
    for (int layer = 0; layer < layers.length; layer++) {
      int width = pools / layers.length + (layer < pools % layers.length ? 1 : 0);
      layers[layer] =
          new Layer(Seeds.at(seed(spec), layer), firstPool, width, Numbers.ceilDiv(items, width));
      firstPool += width;
    }
  }

  /** Sees the items as a grid with a column per pool, and permutes its cells. */
  private record Layer(long seed, int firstPool, int width, long height) {

    int poolOf(long item, long items) {
      long row = item / width;
      long column = item - row * width;
      // A cell past the last item is sent round again, which keeps the map a permutation of the
      // items.
      do {
        column = shift(column, 8 * row, width);
        row = shift(row, 8 * column + 1, height);
        column = shift(column, 8 * row + 2, width);
      } while (row * width + column >= items);
      return firstPool + (int) column;
    }

    /**
     * Writes the pools of ascending items, as {@link #poolOf} gives them. One step at a time over
     * all of them lets the processor overlap the multiplications, which for one item wait on each
     * other.
     */
    void poolsOf(long[] batch, int count, long items, long[] pools) {
      long[] rows = new long[count];
      // Exact for any item within the limit, and quicker than dividing.
      double reciprocal = 1.0 / width;
      for (int i = 0; i < count; i++) {
        rows[i] = (long) (((double) batch[i] + 0.5) * reciprocal);
        pools[i] = batch[i] - rows[i] * width;
      }
      shiftAll(pools, width, rows, rows[0], rows[count - 1], 0);
      shiftAll(rows, height, pools, 0, width - 1L, 1);
      shiftAll(pools, width, rows, 0, height - 1, 2);
      for (int i = 0; i < count; i++) {
        pools[i] =
            rows[i] * width + pools[i] < items ? firstPool + pools[i] : poolOf(batch[i], items);
      }
    }

    /** Where the keys have few values, each one's shift is drawn only once. */
    private void shiftAll(
        long[] values, long modulus, long[] keys, long leastKey, long mostKey, long step) {
      if (mostKey - leastKey >= keys.length) {
        for (int i = 0; i < keys.length; i++) {
          values[i] = shift(values[i], 8 * keys[i] + step, modulus);
        }
        return;
      }
      long[] shifts = new long[(int) (mostKey - leastKey + 1)];
      Arrays.setAll(shifts, key -> shift(0, 8 * (leastKey + key) + step, modulus));
      for (int i = 0; i < keys.length; i++) {
        values[i] = wrap(values[i] + shifts[(int) (keys[i] - leastKey)], modulus);
      }
    }

    private long shift(long value, long position, long modulus) {
      return wrap(value + Seeds.below(seed, position, modulus), modulus);
    }

    private static long wrap(long sum, long modulus) {
      return sum - (modulus & ((modulus - 1 - sum) >> 63));
    }
  }

  @Override
  protected int write(long item, int[] pools) {
    for (int layer = 0; layer < layers.length; layer++) {
      pools[layer] = layers[layer].poolOf(item, items);
    }
    return layers.length;
  }

  @Override
  int filters() {
    return layers.length;
  }

  @Override
  int filter(int index, long[] batch, int count, byte[] open) {
    long[] pools = new long[count];
    layers[index].poolsOf(batch, count, items, pools);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      batch[kept] = batch[i];
      kept += open[(int) pools[i]];
    }
    return kept;
  }
}
