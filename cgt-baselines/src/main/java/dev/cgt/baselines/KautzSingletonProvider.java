package dev.cgt.baselines;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Problem;
import dev.cgt.support.BatchedScheme;
import dev.cgt.support.Numbers;
import dev.cgt.support.Plan;
import java.math.BigInteger;
import java.util.Optional;

/** Kautz and Singleton's count for two defectives: 3^(q + 1) tests for 3^(2^q) items. */
public final class KautzSingletonProvider extends BatchedScheme {
  private static final int MOST_LEVELS = 9;

  /** For the service loader. */
  public KautzSingletonProvider() {
    super("kautz-singleton", Guarantee.DISJUNCT, 2);
  }

  @Override
  public String description() {
    return "Repeated squaring of the 3 x 3 identity; d <= 2";
  }

  @Override
  protected Optional<Plan> plan(Problem batch) {
    int levels = leastLevels(batch.items());
    int weight = Numbers.power(3, levels).intValue();
    return Optional.of(
        new Plan(
            3L * weight,
            weight,
            Numbers.power(3, (1 << levels) - 1).min(batch.items()),
            "squared " + levels + (levels == 1 ? " time" : " times"),
            spec -> spec.with("levels", levels)));
  }

  @Override
  protected Design build(DesignSpec batch) {
    return new KautzSingletonDesign(
        batch, batch.intValue("levels", leastLevels(batch.items()), MOST_LEVELS));
  }

  private static int leastLevels(BigInteger items) {
    return Numbers.digitsFor(BigInteger.valueOf(Numbers.digitsFor(items, 3)), 2);
  }
}
