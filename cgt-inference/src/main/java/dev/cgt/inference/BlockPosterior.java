package dev.cgt.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One block's posterior. Belief propagation is exact where tests are right or wrong and there are
 * no loops. Everywhere else a few short chains run first. If they disagree, the plate has many
 * explanations or Cts are to name one of several defectives, longer ladders of chains take over. A
 * disagreement that remains keeps an item from being named.
 */
final class BlockPosterior {
  private static final int[] COLD_ALONE = {TestModel.COLD};
  private static final int[] RUNGS = {8, 7, 6, 5};
  private static final double AGREEMENT = 0.1;
  private static final double PLAIN_PLATE = 1;
  private static final int CHAINS = 4;
  private static final int LADDERS = 3;
  private static final int LONGER = 4;
  private static final int CHALLENGE_SWEEPS = 300;
  private static final double SEVERAL = 1.5;
  private static final double FEWEST_WITH_RIVALS = 2.5;

  // In a larger block no swap is ever accepted, and doubts are local.
  private static final int LARGEST_TEMPERED = 20_000;

  private static final double WORK_PER_CHAIN = 6e4;
  private static final double WORK_PER_BLOCK = 1.5e7;

  /** A sweep over many loads takes about this many times as long as one over a single load. */
  private static final int COST_OF_LOADS = 12;

  final Evidence evidence;
  private final double prevalence;
  private final Optional<BeliefPropagation> propagation;
  private final List<Ladder> ladders = new ArrayList<>();
  private @Nullable Beliefs rough;

  BlockPosterior(Evidence evidence, double prevalence) {
    this.evidence = evidence;
    this.prevalence = prevalence;
    propagation =
        evidence.model instanceof CallModel
                && evidence.block.heaviest <= BeliefPropagation.HEAVIEST_ITEM
            ? Optional.of(new BeliefPropagation(evidence, prevalence))
            : Optional.empty();
  }

  private static double sweepWork(Block block, TestModel model) {
    return (block.entries + 20.0) * (model.prior.length > 1 ? COST_OF_LOADS : 1);
  }

  private static int sweeps(Block block, TestModel model) {
    return block.pools.length == 1
        ? 4
        : (int) Math.max(10, Math.min(600, WORK_PER_CHAIN / sweepWork(block, model)));
  }

  /** Returns about how many steps a quick estimate takes. */
  static double work(Block block, TestModel model) {
    return 100
        + (block.isTree() ? 4 : 1.5 * CHAINS * sweeps(block, model)) * sweepWork(block, model);
  }

  Beliefs beliefs(Effort effort) {
    boolean blank = evidence.isBlank();
    boolean exact =
        propagation.filter(BeliefPropagation::converged).isPresent()
            && (evidence.block.isTree() || blank);
    if (effort == Effort.ROUGH || exact) {
      return rough();
    }
    int sweeps = sweeps(evidence.block, evidence.model);
    if (blank && propagation.isEmpty()) {
      return rough();
    }
    Beliefs found = sample(CHAINS, COLD_ALONE, sweeps);
    if (effort == Effort.QUICK) {
      return found;
    }
    if (found.spread > AGREEMENT || found.ambiguity() > PLAIN_PLATE || namesByCts(found)) {
      found = tempered(sweeps);
    }
    Map<Integer, Double> ceilings = challenge(found);
    if (!ceilings.isEmpty()) {
      found =
          sample(
              LADDERS,
              RUNGS,
              (int)
                  (WORK_PER_BLOCK
                      / LADDERS
                      / RUNGS.length
                      / sweepWork(evidence.block, evidence.model)));
      ceilings.putAll(challenge(found));
      for (Map.Entry<Integer, Double> ceiling : ceilings.entrySet()) {
        found.doubt(ceiling.getKey(), ceiling.getValue(), evidence.model.certain());
      }
    }
    return found;
  }

  /** A few short chains can all settle on the same poor reading of several items' Cts. */
  private boolean namesByCts(Beliefs found) {
    return evidence.model instanceof DilutionModel
        && found.expectedDefectives() > SEVERAL
        && certainItems(found).length > 0;
  }

  private int[] certainItems(Beliefs found) {
    return IntStream.range(0, found.items.length)
        .filter(item -> !evidence.settled[item] && found.lowest[item] >= evidence.model.certain())
        .toArray();
  }

  /**
   * Chains can agree and still all miss a rival explanation that differs in several items at once.
   * So before calls name an item, the best explanation without it is sought on purpose. Returns the
   * items that have such a rival, each with the chance that the two weights leave it.
   */
  private Map<Integer, Double> challenge(Beliefs found) {
    Map<Integer, Double> ceilings = new TreeMap<>();
    int[] certain = certainItems(found);
    if (certain.length == 0
        || evidence.model instanceof DilutionModel
        || evidence.block.entries > LARGEST_TEMPERED
        || found.expectedDefectives() < FEWEST_WITH_RIVALS) {
      return ceilings;
    }
    int mostSweeps =
        (int)
            Math.max(
                30,
                Math.min(
                    CHALLENGE_SWEEPS,
                    2
                        * WORK_PER_BLOCK
                        / RUNGS.length
                        / certain.length
                        / sweepWork(evidence.block, evidence.model)));
    double best = ladders.stream().mapToDouble(ladder -> ladder.bestWeight(5)).max().orElseThrow();
    for (int item : certain) {
      // An item that needs a wrong result itself leaves far more room for a rival.
      int sweeps =
          Arrays.stream(evidence.block.poolsOfItem[item]).anyMatch(evidence::isNegative)
              ? mostSweeps
              : mostSweeps / 6;
      double chance =
          1
              / (1
                  + StrictMath.exp(
                      new Ladder(evidence, prevalence, RUNGS, sweeps / 10, item, item)
                              .bestWeight(sweeps)
                          - best));
      if (chance < evidence.model.certain()) {
        ceilings.put(item, chance);
      }
    }
    return ceilings;
  }

  private Beliefs tempered(int firstSweeps) {
    int sweeps = firstSweeps;
    Beliefs found;
    int[] rungs = evidence.block.entries > LARGEST_TEMPERED ? COLD_ALONE : RUNGS;
    // Cts leave fewer rival explanations than calls do, and their sweeps cost far more.
    double work = LADDERS * rungs.length * sweepWork(evidence.block, evidence.model);
    do {
      sweeps *= evidence.model instanceof DilutionModel ? LONGER - 1 : LONGER;
      found = sample(LADDERS, rungs, sweeps);
    } while (found.spread > AGREEMENT && LONGER * sweeps * work <= WORK_PER_BLOCK);
    return found;
  }

  private Beliefs rough() {
    if (rough == null) {
      rough =
          propagation
              .map(BeliefPropagation::beliefs)
              .orElseGet(
                  () ->
                      evidence.isBlank()
                          ? sample(1, COLD_ALONE, 1)
                          : sample(2, COLD_ALONE, sweeps(evidence.block, evidence.model) * 2 / 3));
    }
    return rough;
  }

  private Beliefs sample(int count, int[] rungs, int sweeps) {
    ladders.clear();
    for (int seed = 0; seed < count; seed++) {
      ladders.add(new Ladder(evidence, prevalence, rungs, sweeps / 3, 31L * sweeps + seed));
    }
    return Beliefs.merge(
        evidence.block, ladders.stream().map(ladder -> ladder.run(sweeps)).toList());
  }

  /** Adds the chance that an item is defective with each load, by the chains' last states. */
  void addChancesByLoad(int item, double[] sums) {
    for (Ladder ladder : ladders) {
      GibbsChain chain = ladder.coldChain();
      double share =
          prevalence / (1 - prevalence) / (1 + chain.oddsOfDefective(item)) / ladders.size();
      for (int load = 0; load < sums.length; load++) {
        sums[load] += share * chain.filling.byLoad[load];
      }
    }
  }

  /** Returns the logarithm of the readings' chance under the model, where it can be estimated. */
  Optional<Double> logEvidence() {
    return propagation.map(BeliefPropagation::logEvidence);
  }
}
