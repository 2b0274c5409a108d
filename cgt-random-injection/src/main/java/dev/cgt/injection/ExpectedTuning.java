package dev.cgt.injection;

import dev.cgt.api.DesignSpec;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;
import dev.cgt.support.DefectiveModel;
import dev.cgt.support.Numbers;
import java.math.BigInteger;

/** Minimises the pools plus the mean number of suspects, over the numbers of layers and pools. */
final class ExpectedTuning {
  private static final int WORSE_TRIES = 3;

  private final String id;
  private final Problem problem;
  private final DefectiveModel model;
  private final double items;

  private record Choice(int layers, long pools, double tests) {}

  ExpectedTuning(String id, Problem problem) {
    this.id = id;
    this.problem = problem;
    model = new DefectiveModel(problem);
    items = problem.items().doubleValue();
  }

  Reply best() {
    long narrowest =
        problem.maxPoolSize().isEmpty()
            ? 2
            : Math.max(
                2,
                Numbers.saturatedLong(
                    Numbers.ceilDiv(problem.items(), problem.maxPoolSize().getAsLong())));
    if (items <= problem.maxDefectives() || narrowest > Limits.maxPools()) {
      return noSaving();
    }
    // Without limits each layer about halves the suspects; limits can only lower the best count.
    double halvings = StrictMath.log(items / Math.max(0.1, model.mean())) / StrictMath.log(2);
    int most =
        (int)
            Math.min(
                problem.maxPoolsPerItem().orElse(Integer.MAX_VALUE),
                Math.min(halvings + 2, (double) Limits.maxPools() / (double) narrowest));
    Choice best = new Choice(0, 0, items);
    int worse = 0;
    for (int layers = most; layers > 0 && worse < WORSE_TRIES; layers--) {
      Choice choice = bestWith(layers, narrowest * layers);
      if (choice.tests() < best.tests()) {
        best = choice;
        worse = 0;
      } else if (best.layers() > 0) {
        worse++;
      }
    }
    return best.layers() == 0 ? noSaving() : proposal(best);
  }

  private static Refusal noSaving() {
    return Refusal.because("has no design that saves tests within the limits");
  }

  /**
   * Walks up in coarse steps, as the total is flat for very few pools, then narrows in on the best.
   */
  private Choice bestWith(int layers, long fewestPools) {
    Choice best = choice(layers, fewestPools);
    for (long pools = fewestPools;
        pools <= Limits.maxPools() && (double) pools < Math.min(items, best.tests());
        pools += 1 + pools / 3) {
      best = better(best, choice(layers, pools));
    }
    for (long step = 1 + best.pools() / 4; step > 0; step = step == 1 ? 0 : (step + 1) / 2) {
      long centre = best.pools();
      best = better(best, choice(layers, Math.max(fewestPools, centre - step)));
      best = better(best, choice(layers, Math.min(Limits.maxPools(), centre + step)));
    }
    return best;
  }

  private static Choice better(Choice first, Choice second) {
    return second.tests() < first.tests() ? second : first;
  }

  private Choice choice(int layers, long pools) {
    long width = pools / layers;
    long wider = pools % layers;
    return new Choice(
        layers,
        pools,
        (double) pools
            + model.average(
                defectives ->
                    defectives
                        + (items - defectives)
                            * StrictMath.pow(
                                chanceOfPositivePool(width, defectives), (double) (layers - wider))
                            * StrictMath.pow(
                                chanceOfPositivePool(width + 1, defectives), (double) wider)));
  }

  /** For a clean item in one layer, whose pools come in two sizes. */
  private double chanceOfPositivePool(long width, double defectives) {
    double size = Math.floor(items / (double) width);
    if (size < 1) {
      return 0;
    }
    if (size > 1e9) {
      return 1 - StrictMath.exp(defectives * StrictMath.log1p(-1.0 / (double) width));
    }
    double inLarger = (items - size * (double) width) * (size + 1) / items;
    return Math.max(
        0,
        1
            - inLarger * model.allClean(size, defectives)
            - (1 - inLarger) * model.allClean(size - 1, defectives));
  }

  private Proposal proposal(Choice choice) {
    BigInteger largest = Numbers.ceilDiv(problem.items(), choice.pools() / choice.layers());
    int defectives = problem.maxDefectives();
    double covered = Math.min(1, defectives * (largest.doubleValue() - 1) / (items - defectives));
    long k = new UnionBound(problem).leastK(choice.layers() * StrictMath.log(covered));
    long retests = defectives + k - 1;
    return ScannedDesign.proposal(
            problem, DesignSpec.of(id, problem), choice.pools(), choice.layers(), retests)
        .largestPool(largest)
        .expectedTests(choice.tests())
        .description(
            choice.pools()
                + " pools in "
                + choice.layers()
                + (choice.layers() == 1 ? " layer" : " layers")
                + ", then retests")
        .build();
  }
}
