package dev.cgt.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One block's posterior. Belief propagation comes first, as it is quick, and exact where there are
 * no loops. Elsewhere it can be sure of a wrong explanation, so it only gets one vote beside
 * several independent chains of a sampler, and none if it did not converge.
 */
final class BlockPosterior {
  private static final int CHAINS = 3;
  private static final int FEWEST_SWEEPS = 260;
  private static final int MOST_SWEEPS = 6000;
  private static final int USUAL_WORK = 400_000;
  private static final double DISAGREEMENT = 0.35;
  // In a block this small the chains are precise, and a rougher vote would only blur them.
  private static final int SMALL_BLOCK = 200;

  final Evidence evidence;
  private final double prevalence;
  private final Optional<BeliefPropagation> propagation;

  BlockPosterior(Evidence evidence, double prevalence) {
    this.evidence = evidence;
    this.prevalence = prevalence;
    propagation =
        evidence.block.heaviest <= BeliefPropagation.HEAVIEST_ITEM
            ? Optional.of(new BeliefPropagation(evidence, prevalence))
            : Optional.empty();
  }

  /** Returns the steps that {@link #careful} usually takes. */
  static long work(Block block) {
    return 100 + (block.isTree() ? 20L : (long) CHAINS * sweeps(block)) * block.entries;
  }

  private static int sweeps(Block block) {
    return Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, USUAL_WORK / (block.entries + 40)));
  }

  Beliefs rough() {
    return propagation
        .map(BeliefPropagation::beliefs)
        .orElseGet(() -> new GibbsChain(evidence, 0).run(prevalence, FEWEST_SWEEPS));
  }

  Beliefs careful() {
    boolean converged = propagation.filter(BeliefPropagation::converged).isPresent();
    // With no positive pool there are no rival explanations.
    if (converged && (evidence.block.isTree() || evidence.count(Evidence.POSITIVE) == 0)) {
      return rough();
    }
    List<Beliefs> votes = new ArrayList<>();
    addChains(votes);
    if (Beliefs.merge(votes).disagreement() > DISAGREEMENT) {
      addChains(votes);
    }
    if (converged && evidence.block.entries > SMALL_BLOCK) {
      votes.add(rough());
    }
    return Beliefs.merge(votes);
  }

  private void addChains(List<Beliefs> votes) {
    for (int chain = 0; chain < CHAINS; chain++) {
      votes.add(new GibbsChain(evidence, votes.size()).run(prevalence, sweeps(evidence.block)));
    }
  }

  /** Returns the logarithm of the readings' chance under the model, where it can be estimated. */
  Optional<Double> logEvidence() {
    return propagation.map(BeliefPropagation::logEvidence);
  }
}
