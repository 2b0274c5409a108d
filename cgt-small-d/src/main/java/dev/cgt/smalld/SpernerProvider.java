package dev.cgt.smalld;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Problem;
import dev.cgt.support.BatchedScheme;
import dev.cgt.support.Numbers;
import dev.cgt.support.Plan;
import dev.cgt.support.Subsets;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.LongPredicate;

/**
 * Equal-sized subsets of the pools: the fewest tests that find one defective and notice a second.
 */
public final class SpernerProvider extends BatchedScheme {
  private static final int MOST_POOLS = 100_000;
  private static final long LARGEST_TABLE = 300_000;

  /** For the service loader. */
  public SpernerProvider() {
    super("sperner", Guarantee.DISJUNCT, 1);
  }

  @Override
  public String description() {
    return "Each item in its own subset of half the pools; d = 1";
  }

  @Override
  protected Optional<Plan> plan(Problem batch) {
    int cap = batch.maxPoolsPerItem().orElse(Integer.MAX_VALUE);
    IntUnaryOperator size = pools -> Math.max(1, Math.min(cap, pools / 2));
    LongPredicate suffices =
        count ->
            Subsets.count((int) count, size.applyAsInt((int) count)).compareTo(batch.items()) >= 0;
    int pools = 1;
    while (!suffices.test(pools)) {
      pools *= 2;
      if (pools > MOST_POOLS) {
        return Optional.empty();
      }
    }
    int points = (int) Numbers.least(pools / 2 + 1L, pools, suffices);
    int weight = size.applyAsInt(points);
    return (long) points * weight > LARGEST_TABLE
        ? Optional.empty()
        : Optional.of(
            new Plan(
                points,
                weight,
                Subsets.count(points - 1, weight - 1),
                weight + " of " + points + " pools per item",
                spec -> spec.with("pools", points).with("weight", weight)));
  }

  @Override
  protected String whyNoPlan(Problem problem) {
    return "needs more pools per item";
  }

  @Override
  protected Design build(DesignSpec batch) {
    int pools = batch.intValue("pools", 1, MOST_POOLS);
    return new SpernerDesign(
        batch, pools, batch.intValue("weight", 1, (int) Math.min(pools, LARGEST_TABLE / pools)));
  }
}
