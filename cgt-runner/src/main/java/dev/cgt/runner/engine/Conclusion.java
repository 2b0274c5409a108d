package dev.cgt.lab.job;

import dev.cgt.api.Decoding;
import dev.cgt.inference.Assessment;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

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
    List<Integer> suspectPools,
    Optional<Assessment> assessment) {
  /** The rule that it rests on. */
  public enum Ground {
    GUARANTEE,
    STRAY_POOL,
    PROBABILITIES,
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
        overruled ? decoding.conflictingPools() : List.of(),
        Optional.empty());
  }

  /** The probabilities of a plate that the model cannot explain mean nothing, and are left out. */
  public static Conclusion of(Assessment assessment) {
    return assessment.status() == Decoding.Status.INCONSISTENT
        ? inconsistent(Ground.PROBABILITIES, List.of(), assessment.suspectPools())
        : new Conclusion(
            assessment.status(),
            Ground.PROBABILITIES,
            assessment.defectives(),
            assessment.retest(),
            true,
            false,
            List.of(),
            assessment.suspectPools(),
            Optional.of(assessment));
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
        suspectPools,
        Optional.empty());
  }

  public boolean isInconsistent() {
    return status == Decoding.Status.INCONSISTENT;
  }
}
