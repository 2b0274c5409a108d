package dev.cgt.smalld;

import dev.cgt.api.Decoding;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.support.AbstractDesign;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/** Item i is in the pools that the bits of i + 1 name, so one defective spells its own number. */
final class BinaryDesign extends AbstractDesign {
  BinaryDesign(DesignSpec spec) {
    super(spec, Guarantee.SEPARABLE, spec.items().bitLength(), spec.items().bitLength());
  }

  @Override
  protected int write(long item, int[] pools) {
    int count = 0;
    for (long rest = item + 1; rest != 0; rest &= rest - 1) {
      pools[count++] = Long.numberOfTrailingZeros(rest);
    }
    return count;
  }

  @Override
  protected int write(BigInteger item, int[] pools) {
    int[] bits =
        IntStream.range(0, poolCount()).filter(item.add(BigInteger.ONE)::testBit).toArray();
    System.arraycopy(bits, 0, pools, 0, bits.length);
    return bits.length;
  }

  @Override
  protected Decoding decodeChecked(Outcome outcome, Progress progress) {
    BigInteger number = BigInteger.ZERO;
    for (int pool = 0; pool < poolCount(); pool++) {
      number = outcome.isPositive(pool) ? number.setBit(pool) : number;
    }
    return confirm(
        number.signum() == 0 ? List.of() : List.of(number.subtract(BigInteger.ONE)),
        outcome,
        progress);
  }
}
