package dev.cgt.baselines;

import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.support.AbstractDesign;
import java.math.BigInteger;
import java.util.Objects;
import java.util.stream.Stream;

/** Each item has pools of its own: one, or enough for a majority to outvote the wrong results. */
final class IndividualDesign extends AbstractDesign {
  IndividualDesign(DesignSpec spec) {
    super(
        spec,
        Guarantee.DISJUNCT,
        spec.items().longValue() * repeats(spec.errors()),
        repeats(spec.errors()));
  }

  static int repeats(int errors) {
    return 2 * errors + 1;
  }

  @Override
  protected int write(long item, int[] pools) {
    for (int repeat = 0; repeat < maxPoolsPerItem(); repeat++) {
      pools[repeat] = (int) item * maxPoolsPerItem() + repeat;
    }
    return maxPoolsPerItem();
  }

  @Override
  public Stream<BigInteger> itemsIn(int pool) {
    return Stream.of(BigInteger.valueOf(Objects.checkIndex(pool, poolCount()) / maxPoolsPerItem()));
  }
}
