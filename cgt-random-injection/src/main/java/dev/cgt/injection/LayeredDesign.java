package dev.cgt.injection;

import dev.cgt.api.DesignSpec;
import dev.cgt.api.Limits;
import dev.cgt.support.Numbers;
import dev.cgt.support.Seeds;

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
    private static final int ROUNDS = 2;

    int poolOf(long item, long items) {
      long row = item / width;
      long column = item - row * width;
      // A cell past the last item is sent round again, which keeps the map a permutation of the
      // items.
      do {
        column = shift(column, 8 * row, width);
        for (int round = 1; round <= ROUNDS; round++) {
          row = shift(row, 8 * column + 2L * round - 1, height);
          column = shift(column, 8 * row + 2L * round, width);
        }
      } while (row * width + column >= items);
      return firstPool + (int) column;
    }

    private long shift(long value, long position, long modulus) {
      long shifted = value + Seeds.below(seed, position, modulus) - modulus;
      return shifted + (modulus & (shifted >> 63));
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
    Layer layer = layers[index];
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long item = batch[i];
      batch[kept] = item;
      kept += open[layer.poolOf(item, items)];
    }
    return kept;
  }
}
