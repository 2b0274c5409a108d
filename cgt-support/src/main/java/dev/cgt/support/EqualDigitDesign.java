package dev.cgt.support;

import dev.cgt.api.Decoding;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import java.math.BigInteger;

/** A design for two defectives whose items are the words of {@link EqualDigitRows}. */
public final class EqualDigitDesign extends AbstractDesign {
  private final EqualDigitRows rows;

  /** Builds the design that {@link #plan} sized. */
  public EqualDigitDesign(DesignSpec spec, int radix) {
    this(
        spec,
        new EqualDigitRows(
            radix, spec.intValue("digits", Numbers.digitsFor(spec.items(), radix), 500)));
  }

  private EqualDigitDesign(DesignSpec spec, EqualDigitRows rows) {
    super(spec, Guarantee.SEPARABLE, rows.rows(), rows.weight());
    this.rows = rows;
  }

  /** Sizes the design. Rows that n leaves empty are counted, as in the published figures. */
  public static Plan plan(int radix, int digits, BigInteger items) {
    EqualDigitRows rows = new EqualDigitRows(radix, digits);
    return new Plan(
        rows.rows(),
        rows.weight(),
        Numbers.power(radix, digits - 1).min(items),
        digits + " base-" + radix + " digits and their pairs",
        spec -> spec.with("digits", digits));
  }

  @Override
  protected int write(long item, int[] pools) {
    Numbers.writeDigits(item, rows.radix(), pools, rows.length());
    return rows.expand(pools);
  }

  @Override
  protected int write(BigInteger item, int[] pools) {
    Numbers.writeDigits(item, rows.radix(), pools, rows.length());
    return rows.expand(pools);
  }

  @Override
  protected Decoding decodeChecked(Outcome outcome, Progress progress) {
    return confirm(rows.read(outcome), outcome, progress);
  }
}
