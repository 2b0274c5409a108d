package dev.cgt.baselines;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;
import dev.cgt.support.AbstractDesign;
import java.math.BigInteger;

/** Tests each item alone, so that nobody is told to run more than n tests. */
public final class IndividualProvider implements ConstructionProvider {
  /** For the service loader. */
  public IndividualProvider() {}

  @Override
  public String id() {
    return "individual";
  }

  @Override
  public String description() {
    return "Every item tested alone; any d";
  }

  @Override
  public Reply propose(Problem problem) {
    int repeats = IndividualDesign.repeats(problem.errors());
    if (problem.items().doubleValue() * repeats > Limits.maxPools()) {
      return Refusal.because("would pass the limit of 10^7 pools");
    }
    return Proposal.builder(
            DesignSpec.of(id(), problem).withErrors(problem.errors()),
            Guarantee.DISJUNCT,
            problem.items().longValue() * repeats)
        .maxPoolsPerItem(repeats)
        .largestPool(BigInteger.ONE)
        .description(repeats == 1 ? "one by one" : "one by one, " + repeats + " times each")
        .build();
  }

  @Override
  public Design restore(DesignSpec spec) {
    AbstractDesign.require(
        spec.items().doubleValue() <= Limits.maxPools(), "n is past the limit of 10^7 pools");
    return new IndividualDesign(spec);
  }
}
