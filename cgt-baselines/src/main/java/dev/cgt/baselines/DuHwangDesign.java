package dev.cgt.baselines;

import dev.cgt.api.Decoding;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.support.AbstractDesign;
import dev.cgt.support.BitPairRows;
import dev.cgt.support.ExtensionField;
import dev.cgt.support.Numbers;
import java.math.BigInteger;

/**
 * The bit-pair rows over the word (x, x^3, x^5), where x is the item's number counted from 1. The
 * rows give back any three words, and a word starts with its item; the powers only bring the count
 * to the published one.
 */
final class DuHwangDesign extends AbstractDesign {
  private final BitPairRows rows;
  private final ExtensionField field;

  DuHwangDesign(DesignSpec spec, BitPairRows rows, ExtensionField field) {
    super(spec, Guarantee.SEPARABLE, rows.rows(), rows.weight());
    this.rows = rows;
    this.field = field;
  }

  @Override
  protected int write(long item, int[] pools) {
    if (item == Long.MAX_VALUE) {
      return write(BigInteger.valueOf(item), pools);
    }
    Numbers.writeDigits(item + 1, 2, pools, field.degree());
    return expand(pools);
  }

  @Override
  protected int write(BigInteger item, int[] pools) {
    Numbers.writeDigits(item.add(BigInteger.ONE), 2, pools, field.degree());
    return expand(pools);
  }

  private int expand(int[] buffer) {
    field.writePower(buffer, 2, field.degree());
    field.writePower(buffer, 4, 2 * field.degree());
    int lowestBit = buffer[0];
    System.arraycopy(buffer, 1, buffer, 0, rows.length() - 1);
    return rows.expand(lowestBit, buffer);
  }

  @Override
  protected Decoding decodeChecked(Outcome outcome, Progress progress) {
    BigInteger size = Numbers.power(2, field.degree());
    return confirm(
        rows.read(outcome).stream().map(word -> word.mod(size).subtract(BigInteger.ONE)).toList(),
        outcome,
        progress);
  }
}
