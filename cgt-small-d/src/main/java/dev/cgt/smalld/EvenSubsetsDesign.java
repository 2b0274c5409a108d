package dev.cgt.smalld;

import com.google.common.math.LongMath;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.support.AbstractDesign;
import java.util.ArrayList;
import java.util.List;

/**
 * Each item has its own subset of the pools: all those of the lightest size, then of the next, and
 * so on. Distinct subsets are separable for one defective, and subsets of one size are disjunct.
 */
final class EvenSubsetsDesign extends AbstractDesign {
  private final int lightest;
  private final List<EvenSubsets> bySize = new ArrayList<>();
  private final List<Long> counts = new ArrayList<>();

  EvenSubsetsDesign(DesignSpec spec, Guarantee guarantee, int pools, int lightest, int heaviest) {
    super(spec, guarantee, pools, heaviest);
    this.lightest = lightest;
    long left = spec.items().longValue();
    for (int weight = lightest; weight <= heaviest; weight++) {
      long count = Math.min(left, LongMath.binomial(pools, weight));
      bySize.add(new EvenSubsets(pools, weight, count));
      counts.add(count);
      left -= count;
    }
    require(left == 0, "there are too few subsets for n");
  }

  @Override
  protected int write(long item, int[] pools) {
    int size = 0;
    long rank = item;
    while (rank >= counts.get(size)) {
      rank -= counts.get(size++);
    }
    bySize.get(size).write(rank, pools);
    return lightest + size;
  }
}
