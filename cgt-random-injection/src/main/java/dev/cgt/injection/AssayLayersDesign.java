package dev.cgt.injection;

import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Limits;
import dev.cgt.support.AbstractDesign;
import dev.cgt.support.Numbers;

/**
 * Batches of {@link EvenLayers}, side by side, whose sizes differ by at most one. Retesting finds
 * any set of defectives, so with exact results it is a two-round design that may retest every item.
 */
final class AssayLayersDesign extends AbstractDesign {
  private final int batchPools;
  private final int longSize;
  private final long itemsInLongBatches;
  private final int[][] columns;

  AssayLayersDesign(DesignSpec spec) {
    this(
        spec,
        spec.intValue("batches", 1, Limits.maxPools()),
        spec.intValue("layers", 1, EvenLayers.MOST_LAYERS));
  }

  private AssayLayersDesign(DesignSpec spec, int batches, int layers) {
    super(
        spec,
        Guarantee.DISJUNCT,
        (long) batches * spec.intValue("pools", layers, Limits.maxPools()),
        layers);
    require(spec.errors() == 0, "this scheme corrects no fixed number of errors");
    require(
        spec.items().doubleValue() <= (double) batches * EvenLayers.MOST_ITEMS,
        "a batch is too large");
    long items = spec.items().longValue();
    batchPools = poolCount() / batches;
    require(batchPools <= layers * (items / batches), "a layer has more pools than items");
    longSize = (int) Numbers.ceilDiv(items, batches);
    itemsInLongBatches = ((items - 1) % batches + 1) * longSize;
    columns = EvenLayers.columns(longSize, layers, batchPools, ScannedDesign.seed(spec));
  }

  @Override
  public long maxRetests() {
    return spec().items().longValue();
  }

  @Override
  protected int write(long item, int[] pools) {
    boolean isLong = item < itemsInLongBatches;
    long rest = isLong ? item : item - itemsInLongBatches;
    int size = isLong ? longSize : longSize - 1;
    long batch = rest / size + (isLong ? 0 : itemsInLongBatches / longSize);
    int[] column = columns[(int) (rest % size)];
    for (int layer = 0; layer < column.length; layer++) {
      pools[layer] = (int) batch * batchPools + column[layer];
    }
    return column.length;
  }
}
