package dev.cgt.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a design costs and finds on average under an {@link Assay}, retests included.
 *
 * @since 1.1
 */
public final class OperatingFigures {
  private final double expectedTests;
  private final double testsError;
  private final double detection;
  private final double detectionError;
  private final int simulatedRuns;
  private final SortedMap<Double, Double> detectionByCt;

  private OperatingFigures(
      double expectedTests,
      double testsError,
      double detection,
      double detectionError,
      int simulatedRuns,
      Map<Double, Double> detectionByCt) {
    Limits.require(
        expectedTests > 0 && detection >= 0 && detection <= 1,
        "tests must be positive, and detection from 0 to 1");
    Limits.require(testsError >= 0 && detectionError >= 0, "an error cannot be negative");
    this.expectedTests = expectedTests;
    this.testsError = testsError;
    this.detection = detection;
    this.detectionError = detectionError;
    this.simulatedRuns = simulatedRuns;
    this.detectionByCt = Collections.unmodifiableSortedMap(new TreeMap<>(detectionByCt));
  }

  /**
   * Returns figures that come from a formula.
   *
   * @throws IllegalArgumentException if one is out of range
   */
  public static OperatingFigures calculated(double expectedTests, double detection) {
    return new OperatingFigures(expectedTests, 0, detection, 0, 0, Map.of());
  }

  /**
   * Returns figures that are means over simulated runs. An error is half of a 95% interval.
   *
   * @throws IllegalArgumentException if one is out of range
   */
  public static OperatingFigures simulated(
      int runs, double expectedTests, double testsError, double detection, double detectionError) {
    Limits.require(runs > 0, "a simulation has at least one run");
    return new OperatingFigures(
        expectedTests, testsError, detection, detectionError, runs, Map.of());
  }

  /**
   * Returns a copy that says how often a defective is found, by the Ct that it would read alone.
   *
   * @throws IllegalArgumentException unless each share is from 0 to 1
   * @since 1.2
   */
  public OperatingFigures withDetectionByCt(Map<Double, Double> shares) {
    Limits.require(
        shares.values().stream().allMatch(share -> share >= 0 && share <= 1),
        "a detection must be from 0 to 1");
    return new OperatingFigures(
        expectedTests, testsError, detection, detectionError, simulatedRuns, shares);
  }

  /**
   * Returns how often a defective is named or retested, by the Ct that it would read alone. It is
   * empty for figures that ignore dilution.
   *
   * @since 1.2
   */
  public SortedMap<Double, Double> detectionByCt() {
    return detectionByCt;
  }

  /** Returns the mean number of tests over both rounds. */
  public double expectedTests() {
    return expectedTests;
  }

  /** Returns half the 95% interval around {@link #expectedTests()}, or 0 if it was calculated. */
  public double testsError() {
    return testsError;
  }

  /** Returns the share of the defectives that end up named. */
  public double detection() {
    return detection;
  }

  /** Returns half the 95% interval around {@link #detection()}, or 0 if it was calculated. */
  public double detectionError() {
    return detectionError;
  }

  /** Returns how many runs were simulated, or 0 if the figures were calculated. */
  public int simulatedRuns() {
    return simulatedRuns;
  }

  @Override
  public String toString() {
    return expectedTests
        + " ± "
        + testsError
        + " tests, detection "
        + detection
        + " ± "
        + detectionError;
  }

  private List<Object> fields() {
    return List.of(
        expectedTests, testsError, detection, detectionError, simulatedRuns, detectionByCt);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OperatingFigures that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }
}
