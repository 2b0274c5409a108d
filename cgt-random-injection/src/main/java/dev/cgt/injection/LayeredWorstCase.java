package dev.cgt.injection;

import dev.cgt.api.DesignSpec;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.api.Progress;
import dev.cgt.api.Proposal;
import dev.cgt.support.Numbers;
import java.util.Optional;

/**
 * Minimises the worst-case total over evenly filled layers, which keep to a limit on pool size with
 * no margin. In a layer with pools of s, the defectives share a pool with at most d(s - 1) of the n
 * - d clean items, and the layers are independent.
 */
final class LayeredWorstCase {
  /** Marks a spec of the worst-case scheme whose matrix is a {@link LayeredDesign}. */
  static final String LAYERED = "layered";

  private LayeredWorstCase() {}

  /** Returns the best such design, if it needs fewer tests than {@code toBeat}. */
  static Optional<Proposal> best(String id, Problem problem, long toBeat) {
    long items = Numbers.saturatedLong(problem.items());
    long defectives = problem.maxDefectives();
    if (items <= defectives || items > Integer.MAX_VALUE) {
      return Optional.empty();
    }
    UnionBound bound = new UnionBound(problem);
    int mostLayers =
        Math.min(
            problem.maxPoolsPerItem().orElse(Integer.MAX_VALUE), 3 * problem.items().bitLength());
    long fewest = Math.min(toBeat, items);
    Optional<Proposal> best = Optional.empty();
    for (long k = 1; defectives + k < fewest; k += 1 + k / 1024) {
      Progress.stopIfInterrupted();
      double allowed = bound.allowedLogChance(k);
      long retests = defectives + k - 1;
      for (int layers = 1; layers <= mostLayers; layers++) {
        double covered = StrictMath.exp(allowed / layers) * (double) (items - defectives);
        long size =
            Math.min(
                problem.maxPoolSize().orElse(items), 1 + (long) (covered / (double) defectives));
        long width = Numbers.ceilDiv(items, size);
        long pools = width * layers;
        if (pools + retests < fewest && pools <= Limits.maxPools()) {
          fewest = pools + retests;
          best =
              Optional.of(
                  ScannedDesign.proposal(
                          problem,
                          DesignSpec.of(id, problem).with(LAYERED, 1),
                          pools,
                          layers,
                          retests)
                      .largestPool(Numbers.ceilDiv(problem.items(), width))
                      .description(pools + " pools in even layers, then retests")
                      .build());
        }
      }
    }
    return best.filter(proposal -> proposal.unavailableReason().isEmpty());
  }
}
