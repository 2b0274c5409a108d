package dev.cgt.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValueTypesTest {
  private static final DesignSpec SPEC =
      DesignSpec.of("some", Problem.of(10, 2)).with("side", 4).withErrors(1);

  @Test
  void aSpecChecksItsParametersAndComparesByValue() {
    assertEquals(4, SPEC.intValue("side", 4, 4));
    assertEquals(Map.of("side", "4"), SPEC.withItems(BigInteger.TWO).parameters());
    assertThrows(IllegalArgumentException.class, () -> SPEC.intValue("side", 5, 9));
    assertThrows(IllegalArgumentException.class, () -> SPEC.intValue("side", 1, 3));
    assertThrows(IllegalArgumentException.class, () -> SPEC.text("other"));
    assertThrows(
        IllegalArgumentException.class, () -> SPEC.with("side", "x").longValue("side", 0, 9));
    assertEquals(Set.of(SPEC), new HashSet<>(List.of(SPEC, SPEC.with("side", "4"))));
    assertNotEquals(SPEC, SPEC.withErrors(0));
    assertEquals("some n=10 d=2 errors=1 {side=4}", SPEC.toString());
  }

  @Test
  void aProposalKeepsItsFiguresAndDefaultsToTheWorstCase() {
    Proposal plain = Proposal.builder(SPEC, Guarantee.DISJUNCT, 7).build();
    assertEquals(
        List.of(7L, 1, 7, BigInteger.TEN, 7.0),
        List.of(
            plain.tests(),
            plain.rounds(),
            plain.maxPoolsPerItem(),
            plain.largestPool(),
            plain.expectedTests()));
    Proposal full =
        Proposal.builder(SPEC, Guarantee.PROBABILISTIC, 7)
            .maxRetests(2)
            .maxPoolsPerItem(3)
            .largestPool(BigInteger.valueOf(99))
            .expectedTests(8)
            .failureBound(0.1)
            .description("words")
            .unavailable("why")
            .build();
    assertEquals(
        List.of(
            "some: 9 tests", 7L, 2L, 2, 3, BigInteger.TEN, 8.0, 0.1, "words", Optional.of("why")),
        List.of(
            full.toString(),
            full.pools(),
            full.maxRetests(),
            full.rounds(),
            full.maxPoolsPerItem(),
            full.largestPool(),
            full.expectedTests(),
            full.failureBound(),
            full.description(),
            full.unavailableReason()));
    assertEquals("why", Refusal.because("why").reason());
  }

  @Test
  void aProposalRefusesFiguresThatCannotBe() {
    Proposal.Builder builder = Proposal.builder(SPEC, Guarantee.PROBABILISTIC, 7);
    assertThrows(IllegalStateException.class, builder::build);
    List<Runnable> calls =
        List.of(
            () -> Proposal.builder(SPEC, Guarantee.NONE, 0),
            () -> builder.maxRetests(-1),
            () -> builder.maxPoolsPerItem(0),
            () -> builder.largestPool(BigInteger.ZERO),
            () -> builder.expectedTests(6),
            () -> builder.failureBound(0));
    calls.forEach(call -> assertThrows(IllegalArgumentException.class, call::run));
  }

  @Test
  void anOutcomeKeepsUnknownApartFromNegative() {
    Outcome outcome = Outcome.of(4, Masks.bits(2), Masks.bits(4));
    assertEquals("positive {0}, unknown {1} of 3", outcome.slice(1, 3).toString());
    assertEquals(
        List.of(true, false, false, true),
        IntStream.range(0, 4).mapToObj(outcome::isNegative).toList());
    assertEquals(Set.of(outcome), new HashSet<>(List.of(outcome, outcome.slice(0, 4))));
    assertThrows(IllegalArgumentException.class, () -> Outcome.of(4, Masks.bits(2), Masks.bits(2)));
    assertThrows(IllegalArgumentException.class, () -> Outcome.of(1, Masks.bits(2)));
  }

  @Test
  void aDesignListsAPoolsItemsAndAProblemItsLimits() {
    assertEquals(
        "[0, 2]", Masks.of(Guarantee.NONE, 1, 0, 2, 1, 2, 3).itemsIn(0).toList().toString());
    Problem limited = Problem.builder(9).maxDefectives(1).maxPoolSize(2).maxPoolsPerItem(3).build();
    assertTrue(limited.allows(BigInteger.TWO, 3));
    assertEquals(Problem.of(9, 1), limited.toBuilder().anyPoolSize().anyPoolsPerItem().build());
    assertFalse(limited.allows(BigInteger.TEN, 3));
    assertFalse(limited.allows(BigInteger.TWO, 4));
  }

  @Test
  void anAssayImpliesTwoRoundsAndNeedsAPrevalence() {
    Assay assay = Assay.of(0.95, 1);
    Problem problem =
        Problem.builder(96).prevalence(0.02, 0.99).assay(assay).minDetection(0.9).build();
    assertEquals(
        List.of(2, Objective.EXPECTED, Optional.of(Assay.of(0.95, 1)), 0.9),
        List.of(problem.maxRounds(), problem.objective(), problem.assay(), problem.minDetection()));
    assertEquals(Set.of(problem), new HashSet<>(List.of(problem, problem.toBuilder().build())));
    assertNotEquals(problem, problem.toBuilder().assay(Assay.of(0.95, 0.9)).build());
    assertNotEquals(problem, problem.toBuilder().minDetection(0.8).build());
    assertThrows(
        IllegalStateException.class,
        () -> Problem.builder(9).maxDefectives(1).assay(assay).build());
    List<Runnable> calls =
        List.of(
            () -> Assay.of(0.5, 1),
            () -> Assay.of(1, 1.1),
            () -> Assay.of(Double.NaN, 1),
            () -> Problem.builder(9).minDetection(1),
            () -> OperatingFigures.calculated(1, 2),
            () -> OperatingFigures.simulated(0, 1, 0, 1, 0),
            () -> OperatingFigures.simulated(1, 1, -1, 1, 0));
    calls.forEach(call -> assertThrows(IllegalArgumentException.class, call::run));
  }

  @Test
  void figuresReplaceTheMeanTotalAndNothingElse() {
    Proposal rated =
        Proposal.builder(SPEC, Guarantee.PROBABILISTIC, 7)
            .maxRetests(2)
            .failureBound(0.1)
            .unavailable("why")
            .build()
            .withFigures(OperatingFigures.simulated(5, 8.5, 0.25, 0.9, 0.01));
    assertEquals(
        List.of(8.5, 9L, 0.1, Optional.of("why")),
        List.of(
            rated.expectedTests(), rated.tests(), rated.failureBound(), rated.unavailableReason()));
    assertEquals(
        "8.5 ± 0.25 tests, detection 0.9 ± 0.01", rated.figures().orElseThrow().toString());
  }
}
