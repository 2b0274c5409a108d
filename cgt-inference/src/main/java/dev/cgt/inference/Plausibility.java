package dev.cgt.inference;

import java.util.List;

/**
 * Judges whether the stated assay could have produced a plate. Either test refuses well under one
 * true plate in 200.
 *
 * <p>The first counts the wrong results that the posterior needs. The second asks whether pools
 * that read positive at random, as in a swapped file, explain a block much better than the model
 * does; by Markov's inequality a true block is k times likelier that way at most once in k.
 */
final class Plausibility {
  private static final double FAR_TOO_MANY_WRONG = 1e-5;
  private static final double MANY_WRONG = 0.05;
  private static final double LIKELIER_AT_RANDOM = 50;

  private Plausibility() {}

  /** The wrong results that some pools need, and those that the assay would make. */
  private record Errors(
      double misses, double usualMisses, double falseAlarms, double usualFalseAlarms) {
    static Errors of(Evidence evidence, Beliefs beliefs) {
      double[] sums = new double[4];
      for (int pool = 0; pool < evidence.readings.length; pool++) {
        if (evidence.readings[pool] != Evidence.SILENT) {
          double holds = beliefs.pools[pool];
          sums[0] += evidence.readings[pool] == Evidence.NEGATIVE ? holds : 0;
          sums[1] += holds * evidence.missRate;
          sums[2] += evidence.readings[pool] == Evidence.POSITIVE ? 1 - holds : 0;
          sums[3] += (1 - holds) * evidence.falseAlarmRate;
        }
      }
      return new Errors(sums[0], sums[1], sums[2], sums[3]);
    }

    Errors plus(Errors other) {
      return new Errors(
          misses + other.misses,
          usualMisses + other.usualMisses,
          falseAlarms + other.falseAlarms,
          usualFalseAlarms + other.usualFalseAlarms);
    }

    double chance() {
      return Tails.atLeast(misses, usualMisses) * Tails.atLeast(falseAlarms, usualFalseAlarms);
    }
  }

  /** Retests single out the unlucky plates, so after them only the first test applies. */
  static boolean refuses(List<BlockPosterior> blocks, List<Beliefs> beliefs, boolean retested) {
    Errors total = new Errors(0, 0, 0, 0);
    for (int index = 0; index < blocks.size(); index++) {
      Errors errors = Errors.of(blocks.get(index).evidence, beliefs.get(index));
      total = total.plus(errors);
      double chance = errors.chance() * blocks.size();
      if (chance < FAR_TOO_MANY_WRONG
          || (!retested && chance < MANY_WRONG && looksRandom(blocks.get(index), blocks.size()))) {
        return true;
      }
    }
    return total.chance() < FAR_TOO_MANY_WRONG;
  }

  /** At random, each number of positive pools is equally likely, and so is each choice of them. */
  private static boolean looksRandom(BlockPosterior block, int blocks) {
    int positive = block.evidence.count(Evidence.POSITIVE);
    int negative = block.evidence.count(Evidence.NEGATIVE);
    double atRandom =
        Tails.logFactorial(positive)
            + Tails.logFactorial(negative)
            - Tails.logFactorial(positive + negative + 1);
    return block
        .logEvidence()
        .filter(model -> atRandom - model > StrictMath.log(LIKELIER_AT_RANDOM * blocks))
        .isPresent();
  }
}
