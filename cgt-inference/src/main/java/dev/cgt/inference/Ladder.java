package dev.cgt.inference;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Chains at falling coldness that swap their places (parallel tempering). The warm ones cross
 * between explanations that the cold one alone would never leave, and the swaps keep each one's
 * weight right.
 */
final class Ladder {
  private static final int WARMEST = 3;

  private final Evidence evidence;
  private final GibbsChain[] rungs;
  private final int[] coldness;
  private final SplittableRandom random;

  /** Each chain starts warm, and cools to its rung. The first rung is the cold one. */
  Ladder(Evidence evidence, double prevalence, int[] coldness, int coolingSweeps, long seed) {
    this(evidence, prevalence, coldness, coolingSweeps, seed, -1);
  }

  /** As the other, with one item kept clean. */
  Ladder(
      Evidence evidence,
      double prevalence,
      int[] coldness,
      int coolingSweeps,
      long seed,
      int barred) {
    this.evidence = evidence;
    this.coldness = coldness;
    random = new SplittableRandom(seed);
    rungs = new GibbsChain[coldness.length];
    for (int rung = 0; rung < rungs.length; rung++) {
      rungs[rung] =
          new GibbsChain(
              evidence,
              prevalence,
              coolingSweeps == 0 ? coldness[rung] : WARMEST,
              random.nextLong());
      rungs[rung].filling.barred = barred;
      for (int sweep = 0; sweep < coolingSweeps; sweep++) {
        rungs[rung].filling.setColdness(
            WARMEST + (coldness[rung] + 1 - WARMEST) * (sweep + 1) / (coolingSweeps + 1));
        rungs[rung].sweep(null);
      }
      rungs[rung].filling.setColdness(coldness[rung]);
    }
  }

  GibbsChain coldChain() {
    return rungs[0];
  }

  /** The first fifth of the sweeps is not counted. */
  Beliefs run(int sweeps) {
    GibbsChain.Tally tally = new GibbsChain.Tally(evidence.block);
    for (int sweep = 0; sweep < sweeps; sweep++) {
      step(sweep, sweep >= sweeps / 5 ? tally : null);
    }
    return rungs[0].finish(tally);
  }

  /** Returns the logarithm of the weight of the best explanation that the cold chain comes to. */
  double bestWeight(int sweeps) {
    double best = Double.NEGATIVE_INFINITY;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      step(sweep, null);
      best = Math.max(best, rungs[0].filling.logWeight());
    }
    return best;
  }

  private void step(int sweep, GibbsChain.@Nullable Tally tally) {
    for (int rung = 0; rung < rungs.length; rung++) {
      rungs[rung].sweep(rung == 0 ? tally : null);
    }
    for (int rung = sweep % 2; rung + 1 < rungs.length; rung += 2) {
      trySwap(rung);
    }
  }

  private void trySwap(int rung) {
    GibbsChain colder = rungs[rung];
    GibbsChain warmer = rungs[rung + 1];
    double gain =
        (warmer.filling.logWeight() - colder.filling.logWeight())
            * (coldness[rung] - coldness[rung + 1])
            / TestModel.COLD;
    if (StrictMath.log(random.nextDouble()) < gain) {
      rungs[rung] = warmer;
      rungs[rung + 1] = colder;
      warmer.filling.setColdness(coldness[rung]);
      colder.filling.setColdness(coldness[rung + 1]);
    }
  }
}
