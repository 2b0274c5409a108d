package dev.cgt.runner.engine;

import dev.cgt.api.Outcome;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Everything that has been observed of one design. A repeat or a retest that failed is left out.
 *
 * @param cts the Cts of the pools' first tests
 * @param untested the items that never reached their pools
 * @param controlsHold false if a control showed that the run did not work
 */
public record Observations(
    Outcome first,
    Map<Integer, Double> cts,
    Map<Integer, Test> repeats,
    Map<BigInteger, Test> retests,
    Set<BigInteger> untested,
    boolean controlsHold) {
  /** A test's call, and its Ct if it has one. */
  public record Test(boolean positive, OptionalDouble ct) {
    public static Test of(boolean positive) {
      return new Test(positive, OptionalDouble.empty());
    }
  }

  public static Observations of(Outcome first) {
    return new Observations(first, Map.of(), Map.of(), Map.of(), Set.of(), true);
  }

  public Observations withRetests(Map<BigInteger, Test> others) {
    return new Observations(first, cts, repeats, others, untested, controlsHold);
  }

  /** Returns the items whose retest had this call. */
  Set<BigInteger> retested(boolean positive) {
    Set<BigInteger> items = new HashSet<>();
    retests.forEach(
        (item, test) -> {
          if (test.positive() == positive) {
            items.add(item);
          }
        });
    return items;
  }
}
