package org.example.gridlines;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Items are points of a grid, and pools are its lines of d + 1 slopes. Two points share one line at
 * most, so d defectives leave every other item a negative pool.
 */
record GridLines(DesignSpec spec, int side) implements Design {
  @Override
  public Guarantee guarantee() {
    return Guarantee.DISJUNCT;
  }

  @Override
  public int maxPoolsPerItem() {
    return spec.maxDefectives() + 1;
  }

  @Override
  public int poolCount() {
    return maxPoolsPerItem() * side;
  }

  @Override
  public int[] poolsOf(BigInteger item) {
    if (item.signum() < 0 || item.compareTo(spec.items()) >= 0) {
      throw new IndexOutOfBoundsException("no item " + item);
    }
    long x = item.longValue() / side;
    long y = item.longValue() % side;
    int[] pools = new int[maxPoolsPerItem()];
    Arrays.setAll(pools, slope -> slope * side + (int) ((y + slope * x) % side));
    return pools;
  }
}
