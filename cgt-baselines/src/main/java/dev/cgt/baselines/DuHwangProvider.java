package dev.cgt.baselines;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Problem;
import dev.cgt.support.BatchedScheme;
import dev.cgt.support.BitPairRows;
import dev.cgt.support.ExtensionField;
import dev.cgt.support.Plan;
import java.util.Optional;

/** Du and Hwang's count for three defectives: 18q^2 - 6q tests for 2^q - 1 items. */
public final class DuHwangProvider extends BatchedScheme {
  /** For the service loader. */
  public DuHwangProvider() {
    super("du-hwang", Guarantee.SEPARABLE, 3);
  }

  @Override
  public String description() {
    return "Bit pairs of x, x^3 and x^5 in GF(2^q); d <= 3";
  }

  @Override
  protected Optional<Plan> plan(Problem batch) {
    int bits = batch.items().bitLength();
    BitPairRows rows = new BitPairRows(3 * bits);
    return Optional.of(
        new Plan(
            rows.rows(),
            rows.weight(),
            batch.items(),
            "pairs among " + 3 * bits + " bits",
            spec -> spec.with("bits", bits).with("modulus", ExtensionField.first(2, bits).tail())));
  }

  @Override
  protected Design build(DesignSpec batch) {
    int bits = batch.intValue("bits", batch.items().bitLength(), 500);
    return new DuHwangDesign(
        batch,
        new BitPairRows(3 * bits),
        ExtensionField.of(2, bits, batch.intValue("modulus", 1, ExtensionField.MAX_TAIL)));
  }
}
