package dev.cgt.smalld;

import dev.cgt.api.Decoding;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.support.AbstractDesign;
import dev.cgt.support.ExtensionField;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A pool for each value of each digit of an item x and of a power of x, after Lindström. With at
 * most two defectives the positive pools of a digit give its sum over both, and the sums of x and
 * of the power determine the pair.
 */
final class SidonDesign extends AbstractDesign {
  /** Finds one of two distinct elements from their sum and the sum of their powers. */
  interface PairSolver {
    /** The result is arbitrary if there is no such pair. */
    int[] solve(int[] sum, int[] powerSum);
  }

  private final int radix;
  private final ExtensionField field;
  private final PairSolver solver;
  private final int firstPowerPool;

  SidonDesign(DesignSpec spec, int radix, ExtensionField field, PairSolver solver) {
    super(
        spec, Guarantee.SEPARABLE, pools(radix, field.degree(), spec.items()), 2 * field.degree());
    this.radix = radix;
    this.field = field;
    this.solver = solver;
    firstPowerPool = poolCount() - radix * field.degree();
  }

  /** Counts the pools, leaving out values of the top digit that no item has. */
  static int pools(int radix, int digits, BigInteger items) {
    return radix * (2 * digits - 1)
        + Numbers.ceilDiv(items, Numbers.power(radix, digits - 1)).intValue();
  }

  @Override
  protected int write(long item, int[] pools) {
    Numbers.writeDigits(item, radix, pools, field.degree());
    return expand(pools);
  }

  @Override
  protected int write(BigInteger item, int[] pools) {
    Numbers.writeDigits(item, radix, pools, field.degree());
    return expand(pools);
  }

  private int expand(int[] buffer) {
    int digits = field.degree();
    field.writePower(buffer, radix == 2 ? 2 : 1, digits);
    for (int position = 0; position < digits; position++) {
      buffer[position] += radix * position;
      buffer[digits + position] += firstPowerPool + radix * position;
    }
    return 2 * digits;
  }

  @Override
  protected Decoding decodeChecked(Outcome outcome, Progress progress) {
    BitSet positive = outcome.positivePools();
    BitSet own = positive.get(0, firstPowerPool);
    List<BigInteger> answer = new ArrayList<>();
    if (own.cardinality() == field.degree()) {
      answer.add(Numbers.fromDigits(own.stream().map(pool -> pool % radix).toArray(), radix));
    } else if (own.cardinality() > field.degree()) {
      int[] sum = digitSums(own);
      int[] first = solver.solve(sum, digitSums(positive.get(firstPowerPool, poolCount())));
      answer.add(Numbers.fromDigits(first, radix));
      answer.add(Numbers.fromDigits(field.addMultiple(sum, radix - 1, first), radix));
    }
    return confirm(answer, outcome, progress);
  }

  private int[] digitSums(BitSet positive) {
    int[] sums = new int[field.degree()];
    for (int position = 0; position < sums.length; position++) {
      BitSet values = positive.get(radix * position, radix * (position + 1));
      // A lone value is held by both defectives.
      sums[position] = values.isEmpty() ? 0 : (values.nextSetBit(0) + values.length() - 1) % radix;
    }
    return sums;
  }
}
