package dev.cgt.smalld;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Problem;
import dev.cgt.support.BatchedScheme;
import dev.cgt.support.Numbers;
import dev.cgt.support.Plan;
import java.util.Optional;

/** One pool per bit of the item's number, counted from 1. It meets the lower bound for d = 1. */
public final class BinaryProvider extends BatchedScheme {
  /** For the service loader. */
  public BinaryProvider() {
    super("binary", Guarantee.SEPARABLE, 1);
  }

  @Override
  public String description() {
    return "One pool per bit of the item's number; d = 1";
  }

  @Override
  protected Optional<Plan> plan(Problem batch) {
    int bits = batch.items().bitLength();
    int weight = Math.max(bits - 1, batch.items().bitCount());
    return Optional.of(
        new Plan(
            bits, weight, Numbers.ceilDiv(batch.items(), 2), bits + "-bit numbers", spec -> spec));
  }

  @Override
  protected Design build(DesignSpec batch) {
    return new BinaryDesign(batch);
  }
}
