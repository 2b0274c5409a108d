package dev.cgt.baselines;

import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Limits;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.support.AbstractDesign;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The pools of {@link Grids}: all rows first, then the columns of each grid in turn. Every
 * defective lies in positive pools only, so retesting all such items finds each one.
 */
final class GridDesign extends AbstractDesign {
  private static final long WORK_LIMIT = 200_000_000;

  private final Grids grids;

  GridDesign(DesignSpec spec, Grids grids) {
    super(spec, Guarantee.DISJUNCT, grids.pools(), grids.crossed() ? 2 : 1);
    this.grids = grids;
  }

  @Override
  public long maxRetests() {
    return grids.maxRetests(spec().maxDefectives());
  }

  @Override
  protected int write(long item, int[] pools) {
    pools[0] = (int) (item / grids.side());
    if (grids.crossed()) {
      pools[1] = column(item);
    }
    return maxPoolsPerItem();
  }

  private int column(long item) {
    return (int) (grids.rows() + item / grids.area() * grids.side() + item % grids.side());
  }

  @Override
  protected Decoding decodeChecked(Outcome outcome, Progress progress) {
    List<BigInteger> suspects = new ArrayList<>();
    long work = 0;
    for (int row = 0; row < grids.rows(); row++) {
      if (outcome.isNegative(row)) {
        continue;
      }
      progress.checkpoint(row, grids.rows());
      for (long item = row * grids.side();
          item < Math.min(grids.items(), (row + 1) * grids.side());
          item++) {
        if (!grids.crossed() || !outcome.isNegative(column(item))) {
          suspects.add(BigInteger.valueOf(item));
        }
        if (++work > WORK_LIMIT || suspects.size() > Limits.maxListedItems()) {
          return Decoders.undecided();
        }
      }
    }
    return Decoders.fromSuspects(this, outcome, suspects);
  }
}
