package dev.cgt.api;

import static dev.cgt.api.Masks.items;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.Decoding.Status;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

/** One case for each refusal and each limit of {@link Decoders}. */
class DecodersGuardsTest {
  private static final Masks SINGLES = Masks.of(Guarantee.DISJUNCT, 2, 0, 3, 1, 2, 4);
  private static final Masks THRICE = Masks.of(Guarantee.DISJUNCT, 1, 1, 6, 0b000111, 0b111000);
  private static final Masks TWINS = Masks.of(Guarantee.NONE, 2, 0, 2, 1, 1, 2);

  private static String answer(Masks design, int positive, int unknown, long... answer) {
    return Decoders.fromAnswer(
            design,
            design.outcome(positive, unknown),
            Arrays.stream(answer).mapToObj(BigInteger::valueOf).toList())
        .map(found -> found + " " + found.conflictingPools() + " " + found.assumesAtMostD())
        .orElse("none");
  }

  /** The items are dealt out to the pools in turn. */
  private record Crowd(DesignSpec spec, Guarantee guarantee, int poolCount) implements Design {
    Crowd(long items, int defectives, Guarantee guarantee, int poolCount) {
      this(DesignSpec.of("crowd", BigInteger.valueOf(items), defectives), guarantee, poolCount);
    }

    @Override
    public int maxPoolsPerItem() {
      return 1;
    }

    @Override
    public int[] poolsOf(BigInteger item) {
      return new int[] {item.intValue() % poolCount};
    }

    Outcome allPositive() {
      BitSet all = new BitSet();
      all.set(0, poolCount);
      return Outcome.of(poolCount, all);
    }
  }

  @Test
  void anAnswerIsTakenOnlyWhereAGuaranteeMakesItTheOnlyOne() {
    assertEquals("IDENTIFIED [0, 2] [] false", answer(SINGLES, 5, 0, 2, 0, 2));
    assertEquals(
        "IDENTIFIED [0] [] true", answer(Masks.of(Guarantee.SEPARABLE, 1, 0, 2, 1, 2), 1, 0, 0));
    assertEquals("none", answer(Masks.of(Guarantee.NONE, 1, 0, 2, 1, 2), 1, 0, 0));
    assertEquals("none", answer(Masks.of(Guarantee.PROBABILISTIC, 1, 0, 2, 1, 2), 1, 0, 0));
    assertEquals("none", answer(SINGLES.withRetests(1), 1, 0, 0));
    assertEquals("none", answer(SINGLES, 1, 2, 0));
  }

  @Test
  void anAnswerMustBeSmallInRangeAndGiveTheResults() {
    assertEquals("none", answer(SINGLES, 7, 0, 0, 1, 2));
    assertEquals("none", answer(SINGLES, 1, 0, -1));
    assertEquals("none", answer(SINGLES, 1, 0, 3));
    assertEquals("none", answer(SINGLES, 1, 0, 1));
    assertEquals("IDENTIFIED [0] [2] false", answer(THRICE, 3, 0, 0));
    assertEquals("none", answer(THRICE, 1, 0, 0));
  }

  @Test
  void retestsNeedAListAndOneResultEach() {
    Outcome outcome = TWINS.outcome(1, 0);
    assertThrows(
        IllegalArgumentException.class,
        () -> Decoders.afterRetests(TWINS, outcome, Decoders.undecided(), items(1), items(2)));
    assertThrows(
        IllegalArgumentException.class,
        () -> Decoders.afterRetests(TWINS, outcome, TWINS.decode(outcome), items(1), items(3)));
  }

  @Test
  void aNegativeRetestOfACertainPositiveIsInconsistentAndAPositiveOneIsNot() {
    Outcome outcome = TWINS.outcome(3, 0);
    Decoding first = TWINS.decode(outcome);
    assertEquals("RETEST [2], retest [0, 1]", first.toString());
    assertEquals(
        Status.INCONSISTENT,
        Decoders.afterRetests(TWINS, outcome, first, items(1), items(4)).status());
    assertEquals(
        "IDENTIFIED [0, 2]",
        Decoders.afterRetests(TWINS, outcome, first, items(5), items(2)).toString());
  }

  @Test
  void anOutcomeOfAnotherSizeIsRefusedEverywhere() {
    Outcome other = Outcome.of(4, new BitSet());
    Decoding first = SINGLES.decode(SINGLES.outcome(0, 0));
    Crowd huge = new Crowd(1_000_000_000, 1, Guarantee.NONE, 1);
    List<Runnable> calls =
        List.of(
            () -> huge.decode(other),
            () -> Decoders.fromSuspects(SINGLES, other, List.of()),
            () -> Decoders.fromAnswer(SINGLES, other, List.of()),
            () -> Decoders.noAnswer(SINGLES, other, Progress.none()),
            () -> Decoders.afterRetests(SINGLES, other, first, Set.of(), Set.of()));
    calls.forEach(call -> assertThrows(IllegalArgumentException.class, call::run));
  }

  @Test
  void noAnswerMeansTooManyOnlyIfEveryResultIsKnown() {
    assertEquals(
        "TOO_MANY [], retest [0, 1]",
        Decoders.noAnswer(TWINS, TWINS.outcome(1, 0), Progress.none()).toString());
    assertEquals(
        Status.RETEST, Decoders.noAnswer(TWINS, TWINS.outcome(1, 2), Progress.none()).status());
    Crowd huge = new Crowd(1_000_000_000, 1, Guarantee.DISJUNCT, 1);
    Decoding unlisted = Decoders.noAnswer(huge, huge.allPositive(), Progress.none());
    assertEquals(Status.TOO_MANY, unlisted.status());
    assertFalse(unlisted.othersCleared());
    assertEquals(Status.UNDECIDED, huge.decode(huge.allPositive()).status());
  }

  @Test
  void aScanHasLimitsOnItsWorkAndItsListAndReportsProgress() {
    assertTrue(Decoders.canScan(BigInteger.valueOf(100_000_000), 4));
    assertFalse(Decoders.canScan(BigInteger.valueOf(100_000_001), 4));
    Crowd crowd = new Crowd(Limits.maxListedItems() + 1, 1, Guarantee.NONE, 1);
    assertEquals(Status.UNDECIDED, crowd.decode(crowd.allPositive()).status());
    List<Long> reports = new ArrayList<>();
    new Crowd(5000, 1, Guarantee.NONE, 1)
        .decode(Outcome.of(1, new BitSet()), (done, total) -> reports.add(done));
    assertEquals(List.of(0L, 4096L), reports);
  }

  @Test
  void aSearchForCoversThatRunsOutOfWorkClaimsNothing() {
    // No 11 items cover 12 pools, but showing that takes 10^11 steps.
    Crowd hard = new Crowd(120, 11, Guarantee.SEPARABLE, 12);
    assertEquals(Status.RETEST, hard.decode(hard.allPositive()).status());
    Crowd easy = new Crowd(12, 5, Guarantee.SEPARABLE, 6);
    assertEquals(Status.TOO_MANY, easy.decode(easy.allPositive()).status());
  }

  @Test
  void twoRoundsRetestEverySuspectAndADisjunctDesignNoticesOverflow() {
    assertEquals(
        "RETEST [], retest [1]", SINGLES.withRetests(2).decode(SINGLES.outcome(2, 0)).toString());
    assertEquals("IDENTIFIED []", SINGLES.withRetests(2).decode(SINGLES.outcome(0, 0)).toString());
    Masks triangle = Masks.of(Guarantee.DISJUNCT, 1, 0, 3, 3, 5, 6);
    assertEquals(
        "TOO_MANY [], retest [0, 1, 2]", triangle.decode(triangle.outcome(7, 0)).toString());
    assertEquals(Status.RETEST, triangle.decode(triangle.outcome(3, 4)).status());
    assertEquals("TOO_MANY [0, 1, 2]", SINGLES.decode(SINGLES.outcome(7, 0)).toString());
    Masks one = Masks.of(Guarantee.NONE, 1, 0, 2, 1, 1, 2);
    assertEquals("TOO_MANY [2], retest [0, 1]", one.decode(one.outcome(3, 0)).toString());
    assertEquals("RETEST [2], retest [0, 1]", one.decode(one.outcome(2, 1)).toString());
  }

  @Test
  void wrongResultsAreOverruledUpToTheNumberCorrected() {
    assertEquals(List.of(3), THRICE.decode(THRICE.outcome(0b001111, 0)).conflictingPools());
    assertEquals(Status.INCONSISTENT, THRICE.decode(THRICE.outcome(0b001011, 0)).status());
    assertEquals(List.of(0, 3), THRICE.decode(THRICE.outcome(0b001001, 0)).conflictingPools());
  }

  @Test
  void anInterruptStopsTheReasoningFromSuspects() {
    Thread.currentThread().interrupt();
    assertThrows(
        CancellationException.class,
        () -> Decoders.fromSuspects(SINGLES, SINGLES.outcome(1, 0), items(1)));
    assertTrue(Thread.interrupted());
  }
}
