package dev.cgt.baselines;

import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Progress;
import dev.cgt.support.AbstractDesign;
import dev.cgt.support.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Seeded columns of weight w, each kept only if it shares at most (w - 1) / d rows with every
 * other. So d columns cover at most w - 1 rows of another.
 */
final class HwangSosDesign extends AbstractDesign {
  private final List<int[]> columns = new ArrayList<>();

  HwangSosDesign(DesignSpec spec, int pools, long seed) {
    super(spec, Guarantee.DISJUNCT, pools, weight(pools, spec.maxDefectives()));
    int items = spec.items().intValue();
    int weight = maxPoolsPerItem();
    int mostShared = (weight - 1) / spec.maxDefectives();
    int largestPool = Seeds.poolSizeBound(spec.items(), pools, weight).intValue();
    int[] poolSizes = new int[pools];
    List<long[]> masks = new ArrayList<>();
    for (int draw = 0; columns.size() < items; draw++) {
      Progress.stopIfInterrupted();
      require(draw < 100 + 10 * items, "there are too few pools for n and d");
      int[] column = new int[weight];
      Seeds.writeDistinct(Seeds.at(seed, draw), pools, weight, column);
      long[] mask = new long[pools / Long.SIZE + 1];
      Arrays.stream(column).forEach(pool -> mask[pool / Long.SIZE] |= 1L << pool);
      if (Arrays.stream(column).allMatch(pool -> poolSizes[pool] < largestPool)
          && masks.stream().allMatch(other -> shared(mask, other) <= mostShared)) {
        Arrays.stream(column).forEach(pool -> poolSizes[pool]++);
        columns.add(column);
        masks.add(mask);
      }
    }
  }

  static int weight(int pools, int defectives) {
    return pools / (4 * defectives);
  }

  private static int shared(long[] first, long[] second) {
    int count = 0;
    for (int i = 0; i < first.length; i++) {
      count += Long.bitCount(first[i] & second[i]);
    }
    return count;
  }

  @Override
  protected int write(long item, int[] pools) {
    System.arraycopy(columns.get((int) item), 0, pools, 0, maxPoolsPerItem());
    return maxPoolsPerItem();
  }
}
