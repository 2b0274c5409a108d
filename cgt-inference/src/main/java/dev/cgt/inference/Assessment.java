package dev.cgt.inference;

import dev.cgt.api.Decoding;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What follows from results that may be wrong. All lists are ascending and unmodifiable.
 *
 * @since 1.1
 */
public final class Assessment {
  /** An item that is this likely to be defective is never cleared. */
  static final double LIKELY = 0.5;

  private final Decoding.Status status;
  private final BitSet named;
  private final BitSet retest;
  private final double[] chances;
  private final double prevalence;
  private final List<Integer> suspectPools;
  private final double expectedMissed;
  private final double plausibility;
  private final Map<Long, Double> cts = new HashMap<>();

  Assessment(boolean inconsistent, Triage triage, Posterior posterior, TestModel model) {
    status =
        inconsistent
            ? Decoding.Status.INCONSISTENT
            : triage.retest.isEmpty() ? Decoding.Status.IDENTIFIED : Decoding.Status.RETEST;
    named = inconsistent ? new BitSet() : triage.named;
    retest = inconsistent ? new BitSet() : triage.retest;
    chances = posterior.chances;
    expectedMissed = triage.cleared().stream().mapToDouble(item -> posterior.risks[item]).sum();
    plausibility = Plausibility.of(posterior);
    if (model instanceof DilutionModel dilution) {
      named.stream()
          .filter(item -> !Double.isNaN(posterior.loads[item]))
          .forEach(item -> cts.put((long) item, dilution.ctOf(posterior.loads[item])));
    }
    prevalence = posterior.prevalence;
    suspectPools =
        List.copyOf(
            posterior.doubtedPools(inconsistent || plausibility < 0.1 ? LIKELY / 2 : LIKELY));
  }

  /**
   * Returns IDENTIFIED, RETEST or INCONSISTENT. The last says that the assay could hardly have
   * given these results; nobody is then named or cleared, and the probabilities mean nothing.
   */
  public Decoding.Status status() {
    return status;
  }

  /**
   * Returns the items whose retest was positive, and those that are all but certain without one:
   * 99.95%, or 99.5% where Cts bear them out.
   */
  public List<BigInteger> defectives() {
    return named.stream().mapToObj(BigInteger::valueOf).toList();
  }

  /**
   * Returns the items that need a test of their own. Unless inconsistent, all others are cleared.
   */
  public List<BigInteger> retest() {
    return retest.stream().mapToObj(BigInteger::valueOf).toList();
  }

  /**
   * Returns the probability that an item is defective.
   *
   * @throws IndexOutOfBoundsException unless the item is from 0 to n - 1
   */
  public double probability(long item) {
    return chances[(int) Objects.checkIndex(item, chances.length)];
  }

  /**
   * Returns how many defectives are expected among the items that are neither named nor to be
   * retested. Under dilution, each counts as it does towards the detection.
   */
  public double expectedMissed() {
    return expectedMissed;
  }

  /**
   * Returns the share of the model's plates that have at least as many wrong results as this one
   * seems to have.
   *
   * @since 1.2
   */
  public double plausibility() {
    return plausibility;
  }

  /**
   * Returns the Ct that a named item would read alone. It is empty for any other item, and without
   * a model of dilution.
   *
   * @since 1.2
   */
  public OptionalDouble estimatedCt(long item) {
    return cts.containsKey(item) ? OptionalDouble.of(cts.get(item)) : OptionalDouble.empty();
  }

  /**
   * Returns the prevalence that was used: the stated one, or a higher one if the results show far
   * more.
   */
  public double prevalence() {
    return prevalence;
  }

  /** Returns the pools whose results are most likely wrong. */
  public List<Integer> suspectPools() {
    return suspectPools;
  }

  @Override
  public String toString() {
    return status + " " + defectives() + (retest.isEmpty() ? "" : ", retest " + retest());
  }

  private List<Object> fields() {
    return List.of(
        status,
        named,
        retest,
        Arrays.stream(chances).boxed().toList(),
        prevalence,
        suspectPools,
        expectedMissed,
        plausibility,
        cts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Assessment that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }
}
