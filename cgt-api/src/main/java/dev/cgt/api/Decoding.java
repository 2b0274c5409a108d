package dev.cgt.api;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What follows from an outcome. Only {@link Decoders} makes one, and it holds every answer against
 * the outcome first. All lists are ascending and unmodifiable.
 */
public final class Decoding {
  /** The kind of conclusion. */
  public enum Status {
    /** {@link #defectives()} is the whole answer. */
    IDENTIFIED,
    /** Testing the items in {@link #retest()} one by one will complete the answer. */
    RETEST,
    /** No set of at most d items gives these results: there are more, unless a result is wrong. */
    TOO_MANY,
    /** No set of any size gives these results, so more of them are wrong than can be corrected. */
    INCONSISTENT,
    /** The decoder reached its work limit. */
    UNDECIDED
  }

  private final Status status;
  private final List<BigInteger> defectives;
  private final List<BigInteger> retest;
  private final List<Integer> conflictingPools;
  private final boolean othersCleared;
  private final boolean assumesAtMostD;

  private Decoding(
      Status status,
      List<BigInteger> defectives,
      List<BigInteger> retest,
      BitSet conflicts,
      boolean othersCleared,
      boolean assumesAtMostD) {
    this.status = status;
    this.defectives = defectives.stream().sorted().toList();
    this.retest = retest.stream().sorted().toList();
    this.conflictingPools = conflicts.stream().boxed().toList();
    this.othersCleared = othersCleared;
    this.assumesAtMostD = assumesAtMostD;
  }

  static Decoding listing(
      Status status, List<BigInteger> defectives, List<BigInteger> retest, BitSet conflicts) {
    return new Decoding(status, defectives, retest, conflicts, true, false);
  }

  static Decoding retest(
      List<BigInteger> defectives, List<BigInteger> retest, boolean assumesAtMostD) {
    return new Decoding(Status.RETEST, defectives, retest, new BitSet(), true, assumesAtMostD);
  }

  static Decoding identified(
      List<BigInteger> defectives, BitSet conflicts, boolean assumesAtMostD) {
    return new Decoding(Status.IDENTIFIED, defectives, List.of(), conflicts, true, assumesAtMostD);
  }

  static Decoding unanswered(Status status, BitSet conflicts) {
    return new Decoding(status, List.of(), List.of(), conflicts, false, false);
  }

  /** Returns the kind of conclusion. */
  public Status status() {
    return status;
  }

  /** Returns the items known to be defective: all of them only if the status is IDENTIFIED. */
  public List<BigInteger> defectives() {
    return defectives;
  }

  /** Returns the items that need a test of their own. */
  public List<BigInteger> retest() {
    return retest;
  }

  /**
   * Returns whether every item outside both lists is cleared, so that retests can finish the job.
   * It holds for IDENTIFIED and RETEST, and for TOO_MANY where the suspects could be listed.
   */
  public boolean othersCleared() {
    return othersCleared;
  }

  /** Returns whether the answer could be wrong if more than d items are defective. */
  public boolean assumesAtMostD() {
    return assumesAtMostD;
  }

  /**
   * Returns the pools whose results were overruled as wrong, or, if the status is INCONSISTENT,
   * those that could not be explained.
   */
  public List<Integer> conflictingPools() {
    return conflictingPools;
  }

  @Override
  public String toString() {
    return status + " " + defectives + (retest.isEmpty() ? "" : ", retest " + retest);
  }

  private List<Object> fields() {
    return List.of(status, defectives, retest, conflictingPools, othersCleared, assumesAtMostD);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Decoding that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }
}
