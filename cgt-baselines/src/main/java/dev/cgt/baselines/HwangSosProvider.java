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
import dev.cgt.support.Numbers;
import dev.cgt.support.Seeds;

/** Hwang and Sós's count for any d. Its matrix must be stored, so only small ones are built. */
public final class HwangSosProvider implements ConstructionProvider {
  private static final int MOST_ITEMS = 4096;
  private static final double MOST_BIT_COMPARISONS = 1e11;
  private static final double MOST_STORED_BITS = 1e8;

  /** For the service loader. */
  public HwangSosProvider() {}

  @Override
  public String id() {
    return "hwang-sos";
  }

  @Override
  public String description() {
    return "Greedy columns that overlap little; any d, built for n <= 4096";
  }

  @Override
  public Reply propose(Problem problem) {
    double defectives = problem.maxDefectives();
    double logs = 1 + (StrictMath.log(2) + Numbers.ln(problem.items())) / StrictMath.log(3);
    long pools = Math.round(16 * defectives * defectives * logs);
    if (pools > Limits.maxPools()) {
      return Refusal.because("would pass the limit of 10^7 pools");
    }
    int weight = HwangSosDesign.weight((int) pools, problem.maxDefectives());
    Proposal.Builder proposal =
        Proposal.builder(
                DesignSpec.of(id(), problem).with("pools", pools).with("seed", problem.seed()),
                Guarantee.DISJUNCT,
                pools)
            .maxPoolsPerItem(weight)
            .largestPool(Seeds.poolSizeBound(problem.items(), pools, weight))
            .description("greedy columns of weight " + weight);
    if (problem.items().doubleValue() > mostItems(pools)) {
      proposal.unavailable(
          "its matrix must be stored, so it is built only up to n = " + mostItems(pools));
    }
    return proposal.build();
  }

  private static int mostItems(long pools) {
    return (int)
        Math.min(
            MOST_ITEMS,
            Math.min(
                Math.sqrt(MOST_BIT_COMPARISONS / (double) pools),
                MOST_STORED_BITS / (double) pools));
  }

  @Override
  public Design restore(DesignSpec spec) {
    int pools = spec.intValue("pools", 4 * spec.maxDefectives(), Limits.maxPools());
    AbstractDesign.require(
        spec.errors() == 0 && spec.items().doubleValue() <= mostItems(pools),
        "the matrix is too large to store");
    return new HwangSosDesign(spec, pools, spec.longValue("seed", Long.MIN_VALUE, Long.MAX_VALUE));
  }
}
