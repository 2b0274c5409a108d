package dev.cgt.lab.job;

import static dev.cgt.lab.Fixtures.assertRefused;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.Decoding.Status;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.lab.ControlWells;
import dev.cgt.lab.Dialect;
import dev.cgt.lab.Fixtures;
import dev.cgt.lab.ImportedDesign;
import dev.cgt.lab.Labels;
import dev.cgt.lab.Samples;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.read.results.Retests;
import dev.cgt.lab.table.Source;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecodeJobTest {
  private static final Screen STRAY =
      Fixtures.imported("sample_1,1,2,3/sample_2,4,5,6/sample_3,7,8,9/sample_4,10,11,12", "d=2");
  private static final List<Integer> STRAY_PLATE = List.of(1, 2, 3, 4, 5, 6, 7);

  private static Verdict run(Screen screen, String options, Map<Setting<?>, List<?>> inputs) {
    return DecodeJob.run(Fixtures.request(screen, options, inputs), Progress.none());
  }

  private static Verdict file(Screen screen, String options, String text) {
    return run(screen, options, Map.of(Inputs.RESULTS, List.of(Fixtures.text(text))));
  }

  private static String brief(Verdict verdict) {
    return verdict.conclusion().status()
        + " "
        + verdict.positives()
        + " "
        + verdict.retests()
        + " "
        + verdict.suspectPools();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Positive control,25,   | IDENTIFIED
          Positive control,0,    | INCONSISTENT
          Pos Ctrl-1,39,         | INCONSISTENT
          PC,25,true             | INCONSISTENT
          NTC,0,                 | IDENTIFIED
          NTC,,                  | IDENTIFIED
          NTC,0,true             | IDENTIFIED
          NTC,30,true            | INCONSISTENT
          H2O,invalid,           | INCONSISTENT
          Std 1,0,               | IDENTIFIED
          """)
  void aControlThatReadsWronglyClearsNobody(String control, Status status) {
    String text = "pool,Ct,Omit/1,0,/2,0,/" + control;
    Conclusion conclusion = file(Fixtures.oneByOne(2), "ct-cutoff=38", text).conclusion();
    assertEquals(status, conclusion.status());
    assertEquals(status == Status.IDENTIFIED, conclusion.othersCleared());
    assertEquals(
        Status.IDENTIFIED,
        file(Fixtures.oneByOne(2), "ct-cutoff=38 ignore-controls=true", text)
            .conclusion()
            .status());
  }

  @Test
  void reservedWellsAreControlsAndMustBeThere() {
    Screen screen = Fixtures.oneByOne(2).reserving(ControlWells.parse("A1=positive,B1=negative"));
    assertEquals("IDENTIFIED [2] [] []", brief(file(screen, "", "Well,Ct/A1,25/A2,0/A3,30/B1,0")));
    for (String text :
        List.of(
            "Well,Ct/A1,0/A2,0/A3,30/B1,0",
            "Well,Ct/A1,25/A2,0/A3,30",
            "Well,Sample,Ct/A1,,0/A2,Pool 1,0/A3,Pool 2,30",
            "Well,Sample,Ct/B1,,20/A2,Pool 1,0/A3,Pool 2,30")) {
      assertEquals(
          Conclusion.Ground.WRONG_CONTROL, file(screen, "", text).conclusion().ground(), text);
    }
    assertTrue(
        Fixtures.decode(screen)
            .notes()
            .warnings(Dialect.FLAGS)
            .get(0)
            .contains("none was checked"));
    assertEquals(List.of(), Fixtures.decode(Fixtures.oneByOne(2)).notes().warnings(Dialect.FLAGS));
  }

  @Test
  void positivesOnlyOutsideTheDesignDoNotClearEveryone() {
    assertEquals(
        Status.INCONSISTENT,
        file(Fixtures.oneByOne(2), "", "Well,Ct/A1,0/A2,0/B1,30/C1,31").conclusion().status());
    assertEquals(
        Status.IDENTIFIED,
        file(Fixtures.oneByOne(2), "", "Well,Ct/A1,0/A2,0/H12,30").conclusion().status());
  }

  @Test
  void inputsThatContradictEachOtherOrApplyToNothingAreRefused() {
    Screen screen = Fixtures.oneByOne(1);
    List<Source> file = List.of(Fixtures.text("pool,result/1,neg"));
    assertRefused(
        "--ct-cutoff has nothing to apply to",
        () -> file(screen, "ct-cutoff=38", "pool,result/1,neg"));
    assertRefused("either a results file", () -> run(screen, "", Map.of()));
    assertRefused(
        "goes with --positive",
        () -> run(screen, "", Map.of(Inputs.RESULTS, file, Inputs.FAILED, List.of(1))));
    assertRefused(
        "not both",
        () ->
            run(
                screen,
                "",
                Map.of(
                    Inputs.RESULTS,
                    file,
                    Inputs.RETESTS,
                    file,
                    Inputs.RETESTS_NEGATIVE,
                    List.of(1))));
    assertRefused(
        "must be named",
        () ->
            run(
                screen,
                "",
                Map.of(
                    Inputs.RESULTS,
                    file,
                    Inputs.REPEATS,
                    List.of(Fixtures.text("Well,result/A1,neg")))));
    assertRefused(
        "missing result for pool 1",
        () ->
            run(
                screen,
                "",
                Map.of(
                    Inputs.RESULTS,
                    file,
                    Inputs.REPEATS,
                    List.of(Fixtures.text("pool,result/1,")))));
  }

  private static String stray(Setting<?> input, Object... values) {
    return brief(run(STRAY, "", Map.of(Inputs.POSITIVE, STRAY_PLATE, input, List.of(values))));
  }

  @Test
  void aStrayPoolIsFinishedByRetestsOrByItsRepeat() {
    assertEquals("RETEST [sample_1, sample_2] [sample_3, sample_4] [7]", stray(Inputs.FAILED));
    assertEquals("RETEST [sample_1, sample_2] [sample_4] [7]", stray(Inputs.RETESTS_NEGATIVE, 3));
    assertEquals("IDENTIFIED [sample_1, sample_2] [] [7]", stray(Inputs.RETESTS_NEGATIVE, 3, 4));
    assertEquals(
        "IDENTIFIED [sample_1, sample_2, sample_3] [] [8, 9]",
        stray(Inputs.RETESTS, Fixtures.text("item,result/3,pos/4,neg")));
    assertEquals("INCONSISTENT [] [] [1, 2, 3, 7]", stray(Inputs.RETESTS_NEGATIVE, 1, 3, 4));
    assertEquals(
        "IDENTIFIED [sample_1, sample_2] [] []",
        stray(Inputs.REPEATS, Fixtures.text("pool,result/7,neg")));
    assertEquals(
        Status.INCONSISTENT,
        run(
                STRAY,
                "",
                Map.of(
                    Inputs.POSITIVE,
                    STRAY_PLATE,
                    Inputs.REPEATS,
                    List.of(Fixtures.text("pool,result/7,pos")),
                    Inputs.RETESTS_NEGATIVE,
                    List.of(3, 4)))
            .conclusion()
            .status());
    assertRefused(
        "missing retest result for sample_4",
        () -> stray(Inputs.RETESTS, Fixtures.text("item,result/3,neg")));
  }

  @ParameterizedTest
  @CsvSource({"15, 16", "16, 1"})
  void lessLikelySamplesJoinTheRetestsOnlyWhileTheListStaysShort(int others, int retests) {
    String rows =
        IntStream.range(0, 3 + others)
            .mapToObj(
                item ->
                    "sample_"
                        + item
                        + ","
                        + (3 * item + 1)
                        + ","
                        + (3 * item + 2)
                        + ","
                        + (3 * item + 3))
            .collect(joining("/"));
    assertEquals(
        retests,
        run(Fixtures.imported(rows, "d=2"), "", Map.of(Inputs.POSITIVE, STRAY_PLATE))
            .retests()
            .size());
  }

  private static String repeated(List<Integer> positive, List<Integer> failed, String repeats) {
    return brief(
        run(
            STRAY,
            "",
            Map.of(
                Inputs.POSITIVE,
                positive,
                Inputs.FAILED,
                failed,
                Inputs.REPEATS,
                List.of(Fixtures.text("pool,result/" + repeats)))));
  }

  @Test
  void aRepeatReplacesOnlyASuspectOrFailedResult() {
    assertEquals("INCONSISTENT [] [] [3]", brief(Fixtures.decode(STRAY, "1", "2")));
    assertEquals("IDENTIFIED [sample_1] [] []", repeated(List.of(1, 2), List.of(), "3,pos"));
    assertEquals("INCONSISTENT [] [] [1, 2]", repeated(List.of(1, 2), List.of(), "3,neg"));
    assertEquals("INCONSISTENT [] [] [3]", repeated(List.of(1, 2), List.of(), "3,failed"));
    assertEquals("IDENTIFIED [] [] []", repeated(List.of(1, 2), List.of(), "3,neg/1,neg/2,neg"));
    assertEquals(
        "RETEST [] [sample_1] []", repeated(List.of(1, 2, 3), List.of(), "1,neg/2,neg/3,neg"));
    assertEquals("IDENTIFIED [sample_1] [] []", repeated(List.of(), List.of(1, 2, 3), "2,pos"));
    assertEquals("IDENTIFIED [] [] []", repeated(List.of(), List.of(1, 2, 3), "2,neg"));
    assertTrue(
        run(STRAY, "", Map.of(Inputs.POSITIVE, List.of(1), Inputs.RETESTS_NEGATIVE, List.of(1)))
            .notes()
            .warnings(Dialect.FLAGS)
            .get(0)
            .contains("not used"));
  }

  /** Tries every set of samples that the retests allow. */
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
      BigInteger items = BigInteger.valueOf(7);
      Screen screen =
          Screen.of(
              new ImportedDesign(
                  DesignSpec.of("imported", items, 2),
                  Guarantee.NONE,
                  8,
                  Arrays.stream(columns)
                      .mapToObj(column -> bits(column).stream().toArray())
                      .toList()),
              Samples.of(Labels.numbered(items)));
      Retests retests =
          new Retests(
              retestedPositive == 0 ? Set.of() : Set.of(BigInteger.ZERO),
              retestedNegative == 0 ? Set.of() : Set.of(BigInteger.ONE));
      assertEquals(
          bits(reversedBySize.get(reversedBySize.firstKey())).stream().boxed().toList(),
          Reversals.suspectPools(
              screen, Outcome.of(8, bits(positive), bits(unknown)), retests, bits(confirmed)),
          "trial " + trial);
    }
  }

  private static BitSet bits(int mask) {
    return BitSet.valueOf(new long[] {mask});
  }

  @Test
  void aStrayPoolOverrulesNothingBeforeItsRetestsAndNeverAFailedPool() {
    Conclusion open = run(STRAY, "", Map.of(Inputs.POSITIVE, STRAY_PLATE)).conclusion();
    assertEquals(List.of(), open.conflicts());
    Conclusion finished =
        run(
                STRAY,
                "",
                Map.of(
                    Inputs.POSITIVE,
                    List.of(1, 2, 3, 4, 5, 7),
                    Inputs.FAILED,
                    List.of(6),
                    Inputs.RETESTS_NEGATIVE,
                    List.of(3, 4)))
            .conclusion();
    assertEquals(Status.IDENTIFIED, finished.status());
    assertEquals(List.of(6), finished.conflicts());
  }

  @Test
  void theRetestsThatAFailedPoolCallsForFinishTheRun() {
    assertEquals(
        "IDENTIFIED [sample_1] [] []",
        brief(
            run(
                STRAY,
                "",
                Map.of(
                    Inputs.POSITIVE,
                    List.of(),
                    Inputs.FAILED,
                    List.of(1, 2, 3),
                    Inputs.RETESTS_POSITIVE,
                    List.of(1)))));
  }
}
