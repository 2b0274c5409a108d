package dev.cgt.smalld;

import dev.cgt.api.Decoding;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.support.AbstractDesign;
import dev.cgt.support.Subsets;
import java.math.BigInteger;
import java.util.List;

/** Item i is in the i-th subset of a fixed size. No such subset contains another. */
final class SpernerDesign extends AbstractDesign {
  private final Subsets subsets;

  SpernerDesign(DesignSpec spec, int pools, int weight) {
    super(spec, Guarantee.DISJUNCT, pools, weight);
    require(
        Subsets.count(pools, weight).compareTo(spec.items()) >= 0,
        "there are too few subsets for n");
    subsets = new Subsets(pools, weight);
  }

  @Override
  protected int write(long item, int[] pools) {
    subsets.write(item, pools);
    return maxPoolsPerItem();
  }

  @Override
  protected int write(BigInteger item, int[] pools) {
    subsets.write(item, pools);
    return maxPoolsPerItem();
  }

  @Override
  protected Decoding decodeChecked(Outcome outcome, Progress progress) {
    int[] positive = outcome.positivePools().stream().toArray();
    return confirm(
        positive.length == maxPoolsPerItem() ? List.of(subsets.rank(positive)) : List.of(),
        outcome,
        progress);
  }
}
