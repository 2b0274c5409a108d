package dev.cgt.lab.job;

import dev.cgt.api.Decoding;
import java.math.BigInteger;
import java.util.List;

/**
 * What follows for the samples. Unlike a library's {@link Decoding}, it can rest on the lab's own
 * rules: the controls, repeated pools, and a stray positive pool.
 *
 * @param conflicts the pools that were overruled or, if inconsistent, left unexplained
 * @param suspectPools the results that are most likely wrong
 */
public record Conclusion(
    Decoding.Status status,
    Ground ground,
    List<BigInteger> positives,
    List<BigInteger> retest,
    boolean othersCleared,
    boolean assumesAtMostD,
    List<Integer> conflicts,
    List<Integer> suspectPools) {
  /** The rule that it rests on. */
  public enum Ground {
    GUARANTEE,
    STRAY_POOL,
    WRONG_CONTROL
  }

  public static Conclusion of(Decoding decoding) {
    boolean overruled = decoding.status() != Decoding.Status.INCONSISTENT;
    return new Conclusion(
        decoding.status(),
        Ground.GUARANTEE,
        decoding.defectives(),
        decoding.retest(),
        decoding.othersCleared(),
        decoding.assumesAtMostD(),
        decoding.conflictingPools(),
        overruled ? decoding.conflictingPools() : List.of());
  }

  static Conclusion inconsistent(
      Ground ground, List<Integer> unexplained, List<Integer> suspectPools) {
    return new Conclusion(
        Decoding.Status.INCONSISTENT,
        ground,
        List.of(),
        List.of(),
        false,
        false,
        unexplained,
        suspectPools);
  }

  public boolean isInconsistent() {
    return status == Decoding.Status.INCONSISTENT;
  }
}
