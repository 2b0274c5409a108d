package dev.cgt.runner.engine;

import dev.cgt.inference.Assessment;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * An assessment by the design's own numbers, although it leaves out the items that reached no pool.
 */
public final class Chances {
  private final Assessment assessment;
  private final int[] untested;
  private final Map<BigInteger, Observations.Test> retests;

  Chances(Assessment assessment) {
    this(assessment, new int[0], Map.of());
  }

  Chances(Assessment assessment, int[] untested, Map<BigInteger, Observations.Test> retests) {
    this.assessment = assessment;
    this.untested = untested;
    this.retests = retests;
  }

  /** Returns the assessment, whose item numbers skip the untested items. */
  public Assessment assessment() {
    return assessment;
  }

  public double probability(long item) {
    int place = Arrays.binarySearch(untested, (int) item);
    Observations.Test alone = retests.get(BigInteger.valueOf(item));
    return place < 0
        ? assessment.probability(item - ~place)
        : alone == null ? assessment.prevalence() : alone.positive() ? 1 : 0;
  }

  public OptionalDouble estimatedCt(long item) {
    int place = Arrays.binarySearch(untested, (int) item);
    return place < 0
        ? assessment.estimatedCt(item - ~place)
        : retests.getOrDefault(BigInteger.valueOf(item), Observations.Test.of(false)).ct();
  }
}
