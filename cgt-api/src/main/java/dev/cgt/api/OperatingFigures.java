package dev.cgt.api;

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

  private OperatingFigures(
      double expectedTests,
      double testsError,
      double detection,
      double detectionError,
      int simulatedRuns) {
    Limits.require(
        expectedTests > 0 && detection >= 0 && detection <= 1,
        "tests must be positive, and detection from 0 to 1");
    Limits.require(testsError >= 0 && detectionError >= 0, "an error cannot be negative");
    this.expectedTests = expectedTests;
    this.testsError = testsError;
    this.detection = detection;
    this.detectionError = detectionError;
    this.simulatedRuns = simulatedRuns;
  }

  /**
   * Returns figures that come from a formula.
   *
   * @throws IllegalArgumentException if one is out of range
   */
  public static OperatingFigures calculated(double expectedTests, double detection) {
    return new OperatingFigures(expectedTests, 0, detection, 0, 0);
  }

  /**
   * Returns figures that are means over simulated runs. An error is half of a 95% interval.
   *
   * @throws IllegalArgumentException if one is out of range
   */
  public static OperatingFigures simulated(
      int runs, double expectedTests, double testsError, double detection, double detectionError) {
    Limits.require(runs > 0, "a simulation has at least one run");
    return new OperatingFigures(expectedTests, testsError, detection, detectionError, runs);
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
}
