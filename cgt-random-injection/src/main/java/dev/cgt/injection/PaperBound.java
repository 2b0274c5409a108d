package dev.cgt.injection;

import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;
import dev.cgt.support.Numbers;

/**
 * The sizing of a (d, k)-resolvable matrix in section 3 of <a
 * href="https://arxiv.org/abs/cs/0505048">the paper</a>, with logarithms to base 2. In such a
 * matrix, any d defectives leave fewer than k clean items suspect.
 */
final class PaperBound {
  private PaperBound() {}

  /**
   * Proposes 2t pools with t / d per item, where t is the theorem's bound rounded up to a multiple
   * of d.
   */
  static Reply propose(String id, Problem problem, int k, boolean retested) {
    double items = problem.items().doubleValue();
    double d = Math.min(items, problem.maxDefectives());
    double spare = Math.min(items, k);
    double logItems = Numbers.ln(problem.items());
    double weight =
        Math.ceil(
            (d / spare * (1 + logItems - StrictMath.log(d))
                    + 1
                    + logItems
                    - StrictMath.log(spare)
                    + logItems / spare)
                / StrictMath.log(2));
    if (2 * d * weight > Limits.maxPools()) {
      return Refusal.because("would pass the limit of 10^7 pools");
    }
    long retests = retested ? (long) Math.min(items, d + spare - 1) : 0;
    return InjectionDesign.proposal(id, problem, (long) (2 * d * weight), (int) weight, retests)
        .build();
  }
}
