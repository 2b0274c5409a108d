package dev.cgt.inference;

import dev.cgt.api.Assay;
import dev.cgt.api.Outcome;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded screens under a prevalence and an assay. */
record RandomPlates(List<Block> blocks, int items, int pools, Assay assay, double prevalence) {
  /** The defectives of one screen, and its results. */
  record Plate(BitSet defective, Outcome outcome) {}

  /**
   * Returns one of so many runs. Each takes its number of defectives from its own slice of the
   * binomial distribution, which removes most of the noise from a mean over all of them.
   */
  Plate plate(int run, int runs) {
    SplittableRandom random = new SplittableRandom(run);
    int count = quantile((run + random.nextDouble()) / runs);
    BitSet defective = new BitSet();
    for (int found = 0; found < count; ) {
      int item = random.nextInt(items);
      found += defective.get(item) ? 0 : 1;
      defective.set(item);
    }
    BitSet positive = new BitSet();
    for (Block block : blocks) {
      for (int item = 0; item < block.items.length; item++) {
        for (int i = 0;
            defective.get(block.items[item]) && i < block.poolsOfItem[item].length;
            i++) {
          positive.set(block.pools[block.poolsOfItem[item][i]]);
        }
      }
    }
    for (int pool = 0; pool < pools; pool++) {
      positive.set(
          pool,
          random.nextDouble()
              < (positive.get(pool) ? assay.sensitivity() : 1 - assay.specificity()));
    }
    return new Plate(defective, Outcome.of(pools, positive));
  }

  private int quantile(double share) {
    double logMass = items * StrictMath.log1p(-prevalence);
    double below = 0;
    int count = 0;
    for (; count < items; count++) {
      below += StrictMath.exp(logMass);
      if (below >= share * (1 - 1e-9)) {
        break;
      }
      logMass +=
          StrictMath.log((double) (items - count) / (count + 1) * prevalence / (1 - prevalence));
    }
    return count;
  }

  /**
   * Returns half the 95% interval of the mean of values from runs in order, by neighbours'
   * differences.
   */
  static double error(double[] values) {
    double sum = 0;
    for (int run = 1; run < values.length; run++) {
      sum += (values[run] - values[run - 1]) * (values[run] - values[run - 1]);
    }
    return 1.96 * Math.sqrt(sum / 2 / Math.max(1, values.length - 1) / values.length);
  }
}
