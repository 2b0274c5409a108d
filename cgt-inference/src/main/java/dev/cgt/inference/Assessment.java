package dev.cgt.inference;

import dev.cgt.api.Decoding;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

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

  Assessment(boolean inconsistent, BitSet named, BitSet retest, Posterior posterior) {
    status =
        inconsistent
            ? Decoding.Status.INCONSISTENT
            : retest.isEmpty() ? Decoding.Status.IDENTIFIED : Decoding.Status.RETEST;
    this.named = inconsistent ? new BitSet() : named;
    this.retest = inconsistent ? new BitSet() : retest;
    chances = posterior.chances;
    prevalence = posterior.prevalence;
    suspectPools = List.copyOf(posterior.doubtedPools(inconsistent ? LIKELY / 2 : LIKELY));
  }

  /**
   * Returns IDENTIFIED, RETEST or INCONSISTENT. The last says that the assay could hardly have
   * given these results; nobody is then named or cleared, and the probabilities mean nothing.
   */
  public Decoding.Status status() {
    return status;
  }

  /**
   * Returns the items whose retest was positive, and those that are at least 99.95% certain without
   * one.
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
   * retested.
   */
  public double expectedMissed() {
    return IntStream.range(0, chances.length)
        .filter(item -> !named.get(item) && !retest.get(item))
        .mapToDouble(item -> chances[item])
        .sum();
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
}
