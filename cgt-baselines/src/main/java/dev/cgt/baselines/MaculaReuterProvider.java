package dev.cgt.baselines;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Problem;
import dev.cgt.support.BatchedScheme;
import dev.cgt.support.EqualDigitDesign;
import dev.cgt.support.Plan;
import java.util.Optional;

/**
 * Macula and Reuter's count for two defectives: (q^2 + 3q) / 2 tests for 2^q - 1 items, as <a
 * href="https://arxiv.org/abs/cs/0505048">the paper</a> quotes it. Where two items differ in two
 * bits, the row for those bits being equal says how the values pair up.
 */
public final class MaculaReuterProvider extends BatchedScheme {
  /** For the service loader. */
  public MaculaReuterProvider() {
    super("macula-reuter", Guarantee.SEPARABLE, 2);
  }

  @Override
  public String description() {
    return "Bits, and pairs of equal bits; d <= 2";
  }

  @Override
  protected Optional<Plan> plan(Problem batch) {
    return Optional.of(EqualDigitDesign.plan(2, batch.items().bitLength(), batch.items()));
  }

  @Override
  protected Design build(DesignSpec batch) {
    return new EqualDigitDesign(batch, 2);
  }
}
