package dev.cgt.smalld;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Problem;
import dev.cgt.support.BatchedScheme;
import dev.cgt.support.EqualDigitDesign;
import dev.cgt.support.Numbers;
import dev.cgt.support.Plan;
import java.util.Optional;

/**
 * The paper's design for two defectives: (q^2 + 5q) / 2 tests for 3^q items, decoded in O(t). See
 * section 4 of <a href="https://arxiv.org/abs/cs/0505048">the paper</a>.
 */
public final class Radix3Provider extends BatchedScheme {
  /** For the service loader. */
  public Radix3Provider() {
    super("radix3", Guarantee.SEPARABLE, 2);
  }

  @Override
  public String description() {
    return "Ternary digits, and pairs of equal digits; d <= 2";
  }

  @Override
  protected Optional<Plan> plan(Problem batch) {
    return Optional.of(
        EqualDigitDesign.plan(3, Numbers.digitsFor(batch.items(), 3), batch.items()));
  }

  @Override
  protected Design build(DesignSpec batch) {
    return new EqualDigitDesign(batch, 3);
  }
}
