package dev.cgt.injection;

import dev.cgt.api.Design;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.api.Progress;
import dev.cgt.api.Proposal;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;
import dev.cgt.support.Numbers;
import dev.cgt.support.Seeds;
import java.util.BitSet;
import java.util.function.LongPredicate;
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
    long[] fewestPools = IntStream.rangeClosed(0, heaviest).mapToLong(this::fewestPools).toArray();
    long bestPools = 0;
    int bestWeight = 0;
    // Every k up to 1024, then steps of a thousandth, where the total is flat.
    for (long k = 1; defectives + k < fewest; k += 1 + k / 1024) {
      Progress.stopIfInterrupted();
      double allowed = bound.allowedLogChance(k);
      long retests = defectives + k - 1;
      for (int weight = 1;
          weight <= heaviest
              && fewestPools[weight] <= Math.min(Limits.maxPools(), fewest - retests - 1);
          weight++) {
        long most = Math.min(Limits.maxPools(), fewest - retests - 1);
        double needed = logCovered[weight] - allowed;
        int ones = weight;
        LongPredicate suffices = pools -> Numbers.lnFalling((double) pools, ones) >= needed;
        // T^w bounds the number of columns, and is far cheaper to work out.
        if (weight * Math.log((double) most) + 1e-6 >= needed && suffices.test(most)) {
          bestPools = Numbers.least(fewestPools[weight], most, suffices);
          bestWeight = weight;
          fewest = bestPools + retests;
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

  /** Returns the fewest pools that a weight allows, or more than any design has. */
  private long fewestPools(int weight) {
    long least = (defectives + 1) * weight;
    return weight == 0 || problem.maxPoolSize().isEmpty()
        ? least
        : Numbers.least(
            least,
            Limits.maxPools() + 1L,
            pools -> problem.allows(Seeds.poolSizeBound(problem.items(), pools, weight), weight));
  }

  /** Looks only where the chance of one is above 2^-40 or so, which means that pools are small. */
  private boolean hasEmptyPool(Proposal proposal) {
    double meanSize =
        problem.items().doubleValue() * proposal.maxPoolsPerItem() / (double) proposal.pools();
    if (meanSize > 45) {
      return false;
    }
    Design design = new InjectionDesign(proposal.spec());
    BitSet used = new BitSet();
    int[] pools = new int[design.maxPoolsPerItem()];
    int firstUnused = 0;
    for (long item = 0;
        item < problem.items().longValue() && firstUnused < design.poolCount();
        item++) {
      for (int i = design.poolsOf(item, pools) - 1; i >= 0; i--) {
        used.set(pools[i]);
      }
      firstUnused = used.nextClearBit(firstUnused);
    }
    return firstUnused < design.poolCount();
  }
}
