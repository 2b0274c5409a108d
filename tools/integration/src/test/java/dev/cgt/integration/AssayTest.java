package dev.cgt.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.Assay;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.OperatingFigures;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import dev.cgt.inference.Assessment;
import dev.cgt.inference.NoisyDecoder;
import dev.cgt.runner.Candidate;
import dev.cgt.runner.Selector;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Measures the selected designs with a simulation that shares no code with the tuner's. */
class AssayTest {
  private static final Selector SELECTOR = Selector.create();

  private record Plate(boolean refused, int tests, int positives, int missed) {}

  private static Problem problem(int items, double prevalence, int poolSize) {
    return Problem.builder(items)
        .prevalence(prevalence, 0.99)
        .maxPoolSize(poolSize)
        .assay(Assay.of(0.95, 0.995))
        .build();
  }

  private static Plate run(
      Design design, NoisyDecoder decoder, double prevalence, SplittableRandom random) {
    List<BigInteger> truth =
        IntStream.range(0, design.spec().items().intValue())
            .filter(item -> random.nextDouble() < prevalence)
            .mapToObj(BigInteger::valueOf)
            .toList();
    BitSet positive = design.outcomeOf(truth).positivePools();
    IntStream.range(0, design.poolCount())
        .forEach(
            pool -> positive.set(pool, random.nextDouble() < (positive.get(pool) ? 0.95 : 0.005)));
    Assessment found = decoder.decode(Outcome.of(design.poolCount(), positive));
    Set<BigInteger> missed = new HashSet<>(truth);
    found.defectives().forEach(missed::remove);
    found.retest().forEach(missed::remove);
    return new Plate(
        found.status() == Decoding.Status.INCONSISTENT,
        design.poolCount() + found.retest().size(),
        truth.size(),
        missed.size());
  }

  private static List<Plate> answered(Problem problem, double truePrevalence, int count) {
    Design design = SELECTOR.design(problem);
    NoisyDecoder decoder = NoisyDecoder.of(design, problem);
    List<Plate> plates =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(
                seed ->
                    run(design, decoder, truePrevalence, new SplittableRandom(7_000_000L + seed)))
            .filter(plate -> !plate.refused())
            .toList();
    assertTrue(count - plates.size() <= count / 200, "refused " + (count - plates.size()));
    return plates;
  }

  private static double detection(List<Plate> plates) {
    return 1
        - (double) plates.stream().mapToInt(Plate::missed).sum()
            / plates.stream().mapToInt(Plate::positives).sum();
  }

  @ParameterizedTest
  @CsvSource({"384, 0.01, 32, 0.19, 2000", "96, 0.02, 16, 0.35, 3000", "384, 0.05, 16, 0.57, 1500"})
  void theSelectedDesignFinds99PercentAtItsStatedCost(
      int items, double prevalence, int poolSize, double goal, int count) {
    Problem problem = problem(items, prevalence, poolSize);
    OperatingFigures stated = SELECTOR.select(problem).best().orElseThrow().figures().orElseThrow();
    List<Plate> plates = answered(problem, prevalence, count);
    double tests = plates.stream().mapToInt(Plate::tests).average().orElseThrow();
    double variance =
        plates.stream()
            .mapToDouble(plate -> (plate.tests() - tests) * (plate.tests() - tests))
            .average()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "n=%d at %s: %.3f tests per sample, detection %.4f, %d of %d refused; stated %s%n",
        items,
        prevalence,
        tests / items,
        detection(plates),
        count - plates.size(),
        count,
        stated);
    assertTrue(tests <= goal * items && detection(plates) >= 0.99);
    assertEquals(
        stated.expectedTests(), tests, stated.testsError() + 2 * Math.sqrt(variance / count));
    assertEquals(stated.detection(), detection(plates), stated.detectionError());
  }

  @Test
  void fiveTimesTheStatedPrevalenceStillFinds97Percent() {
    assertTrue(detection(answered(problem(384, 0.01, 32), 0.05, 200)) > 0.97);
  }

  @Test
  void theClassicDesignsAreRatedAndPassedOver() {
    Map<String, Candidate> candidates =
        SELECTOR.select(problem(384, 0.01, 32)).candidates().stream()
            .collect(
                Collectors.toMap(
                    candidate -> candidate.proposal().scheme(), candidate -> candidate));
    assertEquals(0.194, candidates.get("dorfman").proposal().expectedTests() / 384, 0.002);
    assertEquals(
        0.9025, candidates.get("array").proposal().figures().orElseThrow().detection(), 1e-9);
    assertFalse(candidates.get("dorfman").isSelectable());
    assertEquals(
        "array",
        SELECTOR
            .select(problem(384, 0.01, 32).toBuilder().minDetection(0.9).maxPoolsPerItem(2).build())
            .candidates()
            .stream()
            .filter(
                candidate ->
                    candidate.isSelectable()
                        && !candidate
                            .proposal()
                            .scheme()
                            .matches("assay-layers|two-round-expected"))
            .findFirst()
            .orElseThrow()
            .proposal()
            .scheme());
  }
}
