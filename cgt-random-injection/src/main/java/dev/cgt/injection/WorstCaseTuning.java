package dev.cgt.injection;

import dev.cgt.api.Design;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;
import dev.cgt.support.Numbers;
import dev.cgt.support.Seeds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Minimises T + d + k - 1 over the pools T, the weight w and k. The defectives make at most dw
 * pools positive, so a clean item stays suspect with chance at most C(dw, w) / C(T, w).
 */
final class WorstCaseTuning {
  private final String id;
  private final Problem problem;
  private final long defectives;

  WorstCaseTuning(String id, Problem problem) {
    this.id = id;
    this.problem = problem;
    defectives = problem.maxDefectives();
  }

  Reply best() {
    long fewest = Math.min(Numbers.saturatedLong(problem.items()), 2L * Limits.maxPools());
    if (fewest <= defectives) {
      return noSaving();
    }
    UnionBound bound = new UnionBound(problem);
    int heaviest =
        (int)
            Math.min(
                problem.maxPoolsPerItem().orElse(Integer.MAX_VALUE),
                3L * problem.items().bitLength());
    double[] logCovered =
        IntStream.rangeClosed(0, heaviest)
            .mapToDouble(w -> Numbers.lnFalling((double) (defectives * w), w))
            .toArray();
    long bestPools = 0;
    int bestWeight = 0;
    // Every k up to 1024, then steps of a thousandth, where the total is flat.
    for (long k = 1; defectives + k < fewest; k += 1 + k / 1024) {
      double allowed = bound.allowedLogChance(k);
      long retests = defectives + k - 1;
      for (int weight = 1;
          weight <= heaviest && (defectives + 1) * weight + retests < fewest;
          weight++) {
        long enough = Math.min(Limits.maxPools(), fewest - retests - 1);
        long tooFew = (defectives + 1) * weight - 1;
        if (enough > tooFew && suffices(enough, weight, logCovered[weight] - allowed)) {
          while (enough - tooFew > 1) {
            long middle = (enough + tooFew) / 2;
            if (suffices(middle, weight, logCovered[weight] - allowed)) {
              enough = middle;
            } else {
              tooFew = middle;
            }
          }
          fewest = enough + retests;
          bestPools = enough;
          bestWeight = weight;
        }
      }
    }
    if (bestPools == 0) {
      return noSaving();
    }
    Proposal proposal =
        InjectionDesign.proposal(id, problem, bestPools, bestWeight, fewest - bestPools).build();
    return hasEmptyPool(proposal)
        ? Refusal.because("would leave a pool empty with this seed")
        : proposal;
  }

  private static Refusal noSaving() {
    return Refusal.because("has no design that saves tests within the limits");
  }

  private boolean suffices(long pools, int weight, double neededLogColumns) {
    return Numbers.lnFalling((double) pools, weight) >= neededLogColumns
        && (problem.maxPoolSize().isEmpty()
            || problem.allows(Seeds.poolSizeBound(problem.items(), pools, weight), weight));
  }

  /** Looks only where the chance of one is above 2^-40 or so, which means that n is small. */
  private boolean hasEmptyPool(Proposal proposal) {
    double meanSize =
        problem.items().doubleValue() * proposal.maxPoolsPerItem() / (double) proposal.pools();
    if (meanSize > 45) {
      return false;
    }
    Design design = new InjectionDesign(proposal.spec());
    BitSet used = new BitSet();
    int[] pools = new int[design.maxPoolsPerItem()];
    for (long item = 0;
        item < problem.items().longValue() && used.nextClearBit(0) < design.poolCount();
        item++) {
      Arrays.stream(pools, 0, design.poolsOf(item, pools)).forEach(used::set);
    }
    return used.cardinality() < design.poolCount();
  }
}
