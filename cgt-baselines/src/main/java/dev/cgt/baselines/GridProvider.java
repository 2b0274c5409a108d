package dev.cgt.baselines;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Limits;
import dev.cgt.api.Objective;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;
import dev.cgt.support.AbstractDesign;
import dev.cgt.support.DefectiveModel;
import java.math.BigInteger;

/** Finds the best side for {@link Grids}: each up to a thousand, then in steps of a thousandth. */
abstract class GridProvider implements ConstructionProvider {
  private static final long LONGEST_SIDE = 1_000_000;

  private final boolean crossed;

  GridProvider(boolean crossed) {
    this.crossed = crossed;
  }

  @Override
  public final Reply propose(Problem problem) {
    if (problem.maxRounds() < 2) {
      return Refusal.because("needs two rounds");
    }
    if (problem.items().doubleValue() > (double) LONGEST_SIDE * Limits.maxPools()) {
      return Refusal.because("would pass the limit of 10^7 pools");
    }
    long items = problem.items().longValue();
    long longest =
        Math.min(
            Math.min(LONGEST_SIDE, problem.maxPoolSize().orElse(items)),
            crossed ? problem.items().sqrt().longValue() + 1 : items);
    DefectiveModel model = new DefectiveModel(problem);
    Grids best = new Grids(items, 1, crossed);
    double fewest = Double.POSITIVE_INFINITY;
    for (long side = 1; side <= longest; side += 1 + side / 1000) {
      Grids grids = new Grids(items, side, crossed);
      double tests =
          problem.objective() == Objective.EXPECTED
              ? grids.expectedTests(model)
              : (double) (grids.pools() + grids.maxRetests(problem.maxDefectives()));
      if (tests < fewest) {
        fewest = tests;
        best = grids;
      }
    }
    Proposal.Builder proposal =
        Proposal.builder(
                DesignSpec.of(id(), problem).with("side", best.side()),
                Guarantee.DISJUNCT,
                best.pools())
            .maxRetests(best.maxRetests(problem.maxDefectives()))
            .maxPoolsPerItem(crossed ? 2 : 1)
            .largestPool(BigInteger.valueOf(best.side()))
            .expectedTests(best.expectedTests(model))
            .description(
                crossed
                    ? "rows and columns of " + best.side() + " x " + best.side() + " arrays"
                    : "pools of " + best.side());
    if (best.maxRetests(problem.maxDefectives()) > Limits.maxListedItems()) {
      proposal.unavailable("round two could pass the limit of 10^6 retests");
    }
    return proposal.build();
  }

  @Override
  public final Design restore(DesignSpec spec) {
    AbstractDesign.require(
        spec.errors() == 0 && spec.items().bitLength() < 50,
        "n is too large, or errors are asked for");
    return new GridDesign(
        spec,
        new Grids(spec.items().longValue(), spec.longValue("side", 1, LONGEST_SIDE), crossed));
  }
}
