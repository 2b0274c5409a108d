package dev.cgt.smalld;

import dev.cgt.api.Decoding;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.support.AbstractDesign;
import dev.cgt.support.BitPairRows;
import dev.cgt.support.Numbers;
import java.math.BigInteger;

/** The bit-pair rows over the item's own number. */
final class BitPairsDesign extends AbstractDesign {
  private final BitPairRows rows;

  BitPairsDesign(DesignSpec spec, BitPairRows rows) {
    super(spec, Guarantee.SEPARABLE, rows.rows(), rows.weight());
    this.rows = rows;
  }

  @Override
  protected int write(long item, int[] pools) {
    Numbers.writeDigits(item >> 1, 2, pools, rows.length() - 1);
    return rows.expand((int) (item & 1), pools);
  }

  @Override
  protected int write(BigInteger item, int[] pools) {
    Numbers.writeDigits(item.shiftRight(1), 2, pools, rows.length() - 1);
    return rows.expand(item.intValue() & 1, pools);
  }

  @Override
  protected Decoding decodeChecked(Outcome outcome, Progress progress) {
    return confirm(rows.read(outcome), outcome, progress);
  }
}
