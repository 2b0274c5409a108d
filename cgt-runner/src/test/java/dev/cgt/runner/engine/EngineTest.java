package dev.cgt.runner.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import dev.cgt.api.Assay;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
  /** Four items with three pools of their own each, and one more pool for each further item. */
  private static final Design STRAY = separate(4);

  private static Design separate(int items) {
    return matrix(
        2,
        Guarantee.DISJUNCT,
        3 * items,
        IntStream.range(0, items)
            .mapToObj(item -> new int[] {3 * item, 3 * item + 1, 3 * item + 2})
            .toList());
  }

  private static Design matrix(
      int defectives, Guarantee guarantee, int pools, List<int[]> columns) {
    return new ImportedDesign(
        DesignSpec.of(ImportedDesign.SCHEME, BigInteger.valueOf(columns.size()), defectives),
        guarantee,
        pools,
        columns);
  }

  /**
   * Pools are written as +, - or ?; a repeat as p3+, a retest as i2-, and an untested item as u1.
   */
  private static Observations seen(String pools, String more) {
    BitSet positive = new BitSet();
    BitSet failed = new BitSet();
    IntStream.range(0, pools.length())
        .forEach(
            pool -> {
              positive.set(pool, pools.charAt(pool) == '+');
              failed.set(pool, pools.charAt(pool) == '?');
            });
    Observations seen =
        new Observations(
            Outcome.of(pools.length(), positive, failed),
            Map.of(),
            new HashMap<>(),
            new HashMap<>(),
            new HashSet<>(),
            true);
    for (String word : Splitter.on(' ').omitEmptyStrings().split(Objects.toString(more, ""))) {
      int number = Integer.parseInt(word.replaceAll("\\D", ""));
      switch (word.charAt(0)) {
        case 'p' -> seen.repeats().put(number, Observations.Test.of(word.endsWith("+")));
        case 'i' ->
            seen.retests()
                .put(BigInteger.valueOf(number), Observations.Test.of(word.endsWith("+")));
        default -> seen.untested().add(BigInteger.valueOf(number));
      }
    }
    return seen;
  }

  private static Conclusion conclude(Design design, String pools, String more) {
    return new Engine(design, Optional.empty(), Progress.none()).conclude(seen(pools, more));
  }

  private static String brief(Conclusion known) {
    return known.status()
        + " "
        + known.positives()
        + " "
        + known.retest()
        + " "
        + known.suspectPools()
        + " "
        + known.conflicts()
        + (known.othersCleared() ? "" : " open");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          +++++++----- |                 | RETEST [0, 1] [2, 3] [6] []
          +++++++----- | i2-             | RETEST [0, 1] [3] [6] []
          +++++++----- | i2- i3-         | IDENTIFIED [0, 1] [] [6] [6]
          +++++?+----- | i2- i3-         | IDENTIFIED [0, 1] [] [6] [6]
          +++++++----- | i2+ i3-         | IDENTIFIED [0, 1, 2] [] [7, 8] [7, 8]
          +++++++----- | i2- i3+         | IDENTIFIED [0, 1, 3] [] [6, 9, 10, 11] [6, 9, 10, 11]
          +++++++----- | i2+ i3+         | RETEST [0, 1, 2, 3] [] [7, 8, 9, 10, 11] [] open
          +++++++----- | i0- i2- i3-     | INCONSISTENT [] [] [0, 1, 2, 6] [6] open
          +++++++----- | p6-             | IDENTIFIED [0, 1] [] [] []
          +++++++----- | p6+             | RETEST [0, 1] [2, 3] [6] []
          +++++++----- | p6+ i2- i3-     | INCONSISTENT [] [] [] [6] open
          +++---+----- |                 | INCONSISTENT [] [] [6] [6] open
          +++---+----- | i2+             | INCONSISTENT [] [] [6] [6] open
          ++---------- |                 | INCONSISTENT [] [] [2] [0, 1] open
          ++---------- | p2+             | IDENTIFIED [0] [] [] []
          ++---------- | p2-             | INCONSISTENT [] [] [0, 1] [0, 1] open
          ++---------- | p2- p0- p1-     | IDENTIFIED [] [] [] []
          +++--------- | p0- p1- p2-     | RETEST [] [0] [] []
          ???--------- | p1+             | IDENTIFIED [0] [] [] []
          ???--------- | i0+             | IDENTIFIED [0] [] [] []
          +++++++++--- |                 | TOO_MANY [0, 1, 2] [] [] []
          ------+++--- | u1              | RETEST [2] [1] [] []
          ------+++--- | u0 u1 i1+ i0-   | IDENTIFIED [1, 2] [] [] []
          ------???--- | u0 u3 i2+       | RETEST [2] [0, 3] [] []
          ---+++------ | u1 i1+          | INCONSISTENT [1] [] [3, 4, 5] [3, 4, 5] open
          """)
  void exactResultsLeadToOneConclusion(String pools, String more, String expected) {
    assertEquals(expected, brief(conclude(STRAY, pools, more)));
  }

  @ParameterizedTest
  @CsvSource({"15, 16", "16, 1"})
  void lessLikelyItemsJoinTheRetestsOnlyWhileTheListStaysShort(int others, int retests) {
    assertEquals(
        retests,
        conclude(separate(3 + others), "+++++++--" + "---".repeat(others), "").retest().size());
  }

  @Test
  void aContradictedRepeatAndAWrongControlAreReported() {
    assertEquals(List.of(0), conclude(STRAY, "+++---------", "p0-").contradicted());
    Outcome clean = Outcome.of(12, new BitSet());
    assertEquals(
        Conclusion.Ground.WRONG_CONTROL,
        new Engine(STRAY, Optional.empty(), Progress.none())
            .conclude(new Observations(clean, Map.of(), Map.of(), Map.of(), Set.of(), false))
            .ground());
    assertThrows(
        IllegalArgumentException.class, () -> conclude(STRAY, "------------", "u0 u1 u2 u3"));
  }

  @Test
  void retestsThatFindMoreThanDUndoWhatTheBoundCleared() {
    Design binary =
        matrix(
            1,
            Guarantee.SEPARABLE,
            3,
            List.of(new int[] {0}, new int[] {1}, new int[] {0, 1}, new int[] {0, 1, 2}));
    assertEquals("RETEST [] [2, 3] [] []", brief(conclude(binary, "++?", "")));
    assertEquals("IDENTIFIED [2] [] [] []", brief(conclude(binary, "++?", "i2+ i3-")));
    assertEquals("RETEST [2, 3] [0, 1] [] []", brief(conclude(binary, "++?", "i2+ i3+")));
  }

  private static Conclusion underAnAssay(String pools, String more) {
    Design pairs =
        matrix(
            2,
            Guarantee.NONE,
            20,
            IntStream.range(0, 40).mapToObj(item -> new int[] {item / 2}).toList());
    Problem problem =
        Problem.builder(40).prevalence(0.02, 0.9).assay(Assay.of(0.999, 0.995)).build();
    return new Engine(pairs, Optional.of(problem), Progress.none())
        .conclude(seen(pools + "-".repeat(20 - pools.length()), more));
  }

  @Test
  void anAnswerThatNeedsTooManyWrongResultsAsksForRepeats() {
    assertEquals("IDENTIFIED [] [] [0] [0]", brief(underAnAssay("+", "i0- i1-")));
    assertEquals("RETEST [] [1] [] []", brief(underAnAssay("+", "i0-")));
    String negative = "i0- i1- i2- i3- ";
    assertEquals("RETEST [] [] [0, 1] [] open", brief(underAnAssay("++", negative)));
    assertEquals(List.of(0, 1), underAnAssay("++", negative).repeatPools());
    assertEquals("IDENTIFIED [] [] [] []", brief(underAnAssay("++", negative + "p0- p1-")));
    assertEquals(List.of(1), underAnAssay("++", negative + "p0+").repeatPools());
    assertEquals("INCONSISTENT [] [] [] [0] open", brief(underAnAssay("+", "i0- i1- p0+")));
    assertEquals("INCONSISTENT [] [] [1, 2] [] open", brief(underAnAssay("", "i0+ i2+ i4+ p0-")));
    assertEquals("RETEST [] [0, 1] [] []", brief(underAnAssay("?", "p0+")));
    assertEquals("positive {0} of 20", underAnAssay("?", "p0+").outcome().toString());
  }

  @Test
  void anUntestedItemKeepsItsPriorUntilItIsTested() {
    Chances chances = underAnAssay("--+", "u0 u2 u9 i2+ i9- i5+ i4-").chances().orElseThrow();
    assertEquals(
        List.of(0.02, 1.0, 0.0, 1.0, 0.0),
        LongStream.of(0, 2, 4, 5, 9).mapToObj(chances::probability).toList());
    assertTrue(chances.estimatedCt(2).isEmpty() && chances.estimatedCt(5).isEmpty());
  }

  /** Tries every set of items that the retests allow. */
  @Test
  void theSuspectPoolsAreThoseOfEverySmallestSetOfReversals() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      int[] columns = random.ints(7, 0, 1 << 8).map(column -> column & random.nextInt()).toArray();
      int unknown = trial % 2 << random.nextInt(8);
      int positive = random.nextInt(1 << 8) & ~unknown;
      int confirmed = trial % 3 == 0 ? 1 << random.nextInt(8) : 0;
      int retestedPositive = trial % 5 == 0 && confirmed == 0 ? 1 : 0;
      int retestedNegative = trial % 7 == 0 ? 2 : 0;
      SortedMap<Integer, Integer> reversedBySize = new TreeMap<>(Map.of(99, 0));
      for (int set = 0; set < 1 << 7; set++) {
        int wrong =
            (bits(set).stream().map(item -> columns[item]).reduce(0, (a, b) -> a | b) ^ positive)
                & ~unknown;
        if ((wrong & confirmed) == 0
            && (set & retestedPositive) == retestedPositive
            && (set & retestedNegative) == 0) {
          reversedBySize.merge(Integer.bitCount(wrong), wrong, (a, b) -> a | b);
        }
      }
      Design design =
          matrix(
              2,
              Guarantee.NONE,
              8,
              Arrays.stream(columns).mapToObj(column -> bits(column).stream().toArray()).toList());
      assertEquals(
          bits(reversedBySize.get(reversedBySize.firstKey())).stream().boxed().toList(),
          Reversals.suspectPools(
              design,
              Outcome.of(8, bits(positive), bits(unknown)),
              retestedPositive == 0 ? Set.of() : Set.of(BigInteger.ZERO),
              retestedNegative == 0 ? Set.of() : Set.of(BigInteger.ONE),
              bits(confirmed)),
          "trial " + trial);
    }
  }

  private static BitSet bits(int mask) {
    return BitSet.valueOf(new long[] {mask});
  }
}
