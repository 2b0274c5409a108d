package dev.cgt.inference;

import dev.cgt.api.Assay;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.OperatingFigures;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Decodes any design when the test of a pool is sometimes wrong, by each item's probability of
 * being defective. Items are taken to be defective independently, and retests to be right.
 *
 * <p>It is immutable, thread-safe and deterministic, and its time and memory are linear in the
 * matrix. Long work throws {@link java.util.concurrent.CancellationException} if its thread is
 * interrupted.
 *
 * @since 1.1
 */
public final class NoisyDecoder {
  private static final double MOST_ENTRIES = 2e7;
  private static final int MOST_ITEMS = 2_000_000;
  private static final int MOST_POOLS_PER_ITEM = 1000;
  private static final double DEAD_RUN = 1e-6;

  final List<Block> blocks;
  final int items;
  final int pools;
  final Assay assay;
  final double prevalence;
  final double minDetection;

  private NoisyDecoder(Design design, Problem problem) {
    assay =
        problem.assay().orElseThrow(() -> new IllegalArgumentException("the problem has no assay"));
    require(
        problem.items().equals(design.spec().items()),
        "the problem is for another number of items");
    require(
        canDecode(problem.items(), design.maxPoolsPerItem()),
        "the design is too large to decode with probabilities");
    prevalence = problem.prevalence().orElseThrow();
    minDetection = problem.minDetection();
    items = problem.items().intValue();
    pools = design.poolCount();
    blocks = Block.of(design);
  }

  /**
   * Returns a decoder for a design, under a problem's assay, prevalence and least detection. The
   * design may have been made for another problem, or elsewhere.
   *
   * @throws IllegalArgumentException if the problem has no assay or another n, or if not {@link
   *     #canDecode}
   */
  public static NoisyDecoder of(Design design, Problem problem) {
    return new NoisyDecoder(design, problem);
  }

  /**
   * Returns whether a design of this size is within the limits: two million items, and 2e7 entries.
   */
  public static boolean canDecode(BigInteger items, int maxPoolsPerItem) {
    return items.doubleValue() <= MOST_ITEMS
        && maxPoolsPerItem <= MOST_POOLS_PER_ITEM
        && items.doubleValue() * maxPoolsPerItem <= MOST_ENTRIES;
  }

  /**
   * Says what follows from round one, and which retests reach the detection.
   *
   * @throws IllegalArgumentException if the outcome has another number of pools
   */
  public Assessment decode(Outcome outcome) {
    require(
        outcome.poolCount() == pools, "the outcome is for a design with another number of pools");
    Posterior posterior = posterior(outcome, new BitSet(), new BitSet(), true);
    Triage triage = Triage.of(posterior, minDetection);
    return new Assessment(refuses(outcome, posterior), triage.named, triage.retest, posterior);
  }

  /**
   * Completes a decoding with tests of single items. Items to retest that are in neither set stay
   * to be retested. So does any cleared item that the retests leave more likely defective than not.
   *
   * @throws IllegalArgumentException if the sets overlap or hold an item out of range, or the
   *     outcome has another number of pools
   */
  public Assessment decode(Outcome outcome, Set<BigInteger> positive, Set<BigInteger> negative) {
    require(Collections.disjoint(positive, negative), "a retest is both positive and negative");
    BitSet defective = bits(positive);
    BitSet retested = bits(negative);
    retested.or(defective);
    Assessment first = decode(outcome);
    if (retested.isEmpty() || first.status() == Decoding.Status.INCONSISTENT) {
      return first;
    }
    Posterior posterior = posterior(outcome, defective, retested, true);
    BitSet named = bits(first.defectives());
    BitSet retest = bits(first.retest());
    // What was all but certain, or cleared, may not be so any more.
    IntStream.range(0, items)
        .filter(item -> named.get(item) != posterior.chances[item] >= Assessment.LIKELY)
        .forEach(retest::set);
    named.andNot(retest);
    named.andNot(retested);
    named.or(defective);
    retest.andNot(retested);
    return new Assessment(
        Plausibility.refuses(posterior.blocks, posterior.beliefs, true), named, retest, posterior);
  }

  /** Simulates this decoder over seeded runs, as many as about a second of work allows. */
  public OperatingFigures simulate() {
    return new Simulation(this).figures();
  }

  /**
   * Returns a quick estimate of the mean total of tests, for ranking designs. It leaves out the
   * sampler, and decoders of the same n and prevalence see the same defectives.
   *
   * @throws IllegalArgumentException unless the runs are at least 1
   */
  public double roughTests(int runs) {
    require(runs > 0, "runs must be at least 1");
    return new Simulation(this).roughTests(runs);
  }

  Posterior posterior(Outcome outcome, BitSet defective, BitSet retested, boolean careful) {
    return new Posterior(
        blocks.stream()
            .map(block -> new Evidence(block, assay, outcome, defective, retested))
            .toList(),
        items,
        prevalence,
        defective,
        careful);
  }

  /**
   * A plate with nothing on it, where many defectives were expected, is a run that did not work.
   */
  private boolean refuses(Outcome outcome, Posterior posterior) {
    boolean dead =
        StrictMath.pow(1 - prevalence, items) < DEAD_RUN
            && outcome.unknownPools().cardinality() < pools
            && Arrays.stream(posterior.chances).allMatch(chance -> chance <= prevalence);
    return dead || Plausibility.refuses(posterior.blocks, posterior.beliefs, false);
  }

  private BitSet bits(Collection<BigInteger> some) {
    BitSet bits = new BitSet();
    for (BigInteger item : some) {
      require(
          item.signum() >= 0 && item.compareTo(BigInteger.valueOf(items)) < 0,
          "there is no item " + item);
      bits.set(item.intValue());
    }
    return bits;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
