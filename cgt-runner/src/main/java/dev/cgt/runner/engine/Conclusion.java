package dev.cgt.runner.engine;

import dev.cgt.api.Decoding;
import dev.cgt.api.Outcome;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * What follows for the items, and what to test next.
 *
 * @param outcome the pools' results once repeats are taken in
 * @param conflicts the pools that were overruled or, if inconsistent, left unexplained
 * @param suspectPools the results that are most likely wrong
 * @param repeatPools the pools that must be tested again before anybody is cleared
 * @param contradicted the pools that were not suspect, yet whose repeat differs
 */
public record Conclusion(
    Decoding.Status status,
    Ground ground,
    Outcome outcome,
    List<BigInteger> positives,
    List<BigInteger> retest,
    boolean othersCleared,
    boolean assumesAtMostD,
    List<Integer> conflicts,
    List<Integer> suspectPools,
    List<Integer> repeatPools,
    List<Integer> contradicted,
    Optional<Chances> chances) {
  /** The rule that it rests on. */
  public enum Ground {
    GUARANTEE,
    STRAY_POOL,
    PROBABILITIES,
    WRONG_CONTROL
  }

  /** A conclusion that clears everybody outside its two lists. */
  static Conclusion listing(
      Ground ground,
      Outcome outcome,
      Collection<BigInteger> positives,
      List<BigInteger> retest,
      List<Integer> conflicts,
      List<Integer> suspectPools) {
    return new Conclusion(
        retest.isEmpty() ? Decoding.Status.IDENTIFIED : Decoding.Status.RETEST,
        ground,
        outcome,
        List.copyOf(positives),
        retest,
        true,
        false,
        conflicts,
        suspectPools,
        List.of(),
        List.of(),
        Optional.empty());
  }

  static Conclusion of(Decoding decoding, Outcome outcome) {
    return new Conclusion(
        decoding.status(),
        Ground.GUARANTEE,
        outcome,
        decoding.defectives(),
        decoding.retest(),
        decoding.othersCleared(),
        decoding.assumesAtMostD(),
        decoding.conflictingPools(),
        decoding.conflictingPools(),
        List.of(),
        List.of(),
        Optional.empty());
  }

  static Conclusion inconsistent(
      Ground ground, Outcome outcome, List<Integer> unexplained, List<Integer> suspectPools) {
    return new Conclusion(
        Decoding.Status.INCONSISTENT,
        ground,
        outcome,
        List.of(),
        List.of(),
        false,
        false,
        unexplained,
        suspectPools,
        List.of(),
        List.of(),
        Optional.empty());
  }

  Conclusion withItems(
      Decoding.Status other,
      List<BigInteger> named,
      List<BigInteger> toRetest,
      Optional<Chances> known) {
    return new Conclusion(
        other,
        ground,
        outcome,
        named,
        toRetest,
        othersCleared,
        assumesAtMostD,
        conflicts,
        suspectPools,
        repeatPools,
        contradicted,
        known);
  }

  Conclusion withContradicted(List<Integer> pools) {
    return new Conclusion(
        status,
        ground,
        outcome,
        positives,
        retest,
        othersCleared,
        assumesAtMostD,
        conflicts,
        suspectPools,
        repeatPools,
        pools,
        chances);
  }

  Conclusion askingToRepeat(List<Integer> pools) {
    return new Conclusion(
        Decoding.Status.RETEST,
        ground,
        outcome,
        positives,
        List.of(),
        false,
        assumesAtMostD,
        List.of(),
        suspectPools,
        pools,
        contradicted,
        chances);
  }

  public boolean isInconsistent() {
    return status == Decoding.Status.INCONSISTENT;
  }
}
