package dev.cgt.lab.write;

import static dev.cgt.lab.Fixtures.assertRefused;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.Progress;
import dev.cgt.lab.Dialect;
import dev.cgt.lab.Fixtures;
import dev.cgt.lab.Labels;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Samples;
import dev.cgt.lab.Screen;
import dev.cgt.lab.options.ExportOptions;
import dev.cgt.lab.options.Options;
import dev.cgt.lab.options.SampleOptions;
import dev.cgt.lab.read.samples.SampleSheet;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  private static Screen screen(String sheet) {
    return Fixtures.oneByOne(
        SampleSheet.read(Fixtures.text(sheet), SampleOptions.of(Options.none()), new Notes()));
  }

  private static Export export(Screen screen, String options) {
    return Export.of(
        new Listing(screen, List.of(), Progress.none()),
        ExportOptions.of(Fixtures.options(options)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"list", "matrix", "bench"})
  void labelsStayTextAndReadBackTheSame(String format) {
    List<String> labels = List.of("=1+1", "+49", "-5", "@x", "'=quoted", "007", "a,\"b\"");
    String text =
        export(Fixtures.oneByOne(Samples.of(Labels.of(labels))), "format=" + format).text();
    assertFalse(Pattern.compile("(?m)(^|,)\"?[=+@-]").matcher(text).find(), text);
    assertEquals(labels, Fixtures.imported(text, "d=1").items().names());
  }

  @Test
  void theMatrixIsLaidOutAsPoolPyDoes() {
    assertEquals(
        ",Pool 1,Pool 2\nSample 1,1,0\nSample 2,0,1\n",
        export(Fixtures.oneByOne(2), "format=matrix").text());
  }

  @Test
  void plateMapsRunOverSeveralPlates() {
    List<String> lines = export(Fixtures.oneByOne(98), "format=plate96").text().lines().toList();
    assertTrue(lines.get(2).startsWith("B,Pool 13,"));
    assertEquals(
        List.of("Plate 2,1,2,3,4,5,6,7,8,9,10,11,12", "A,Pool 97,Pool 98,,,,,,,,,,"),
        lines.subList(10, 12));
    assertTrue(export(Fixtures.oneByOne(98), "format=plate384").text().contains("\nB,Pool 25,"));
  }

  @Test
  void anEchoPickListHasNanolitresAndUnpaddedWells() {
    assertEquals(
        """
        Source Plate Name,Source Well,Destination Plate Name,Destination Well,Transfer Volume,Sample ID
        R7,B1,Pools1,A1,250,S1
        R7,P24,Pools1,A2,250,S2
        """,
        export(screen("id,plate,well/S1,R7,B01/S2,R7,P24"), "format=echo volume=250nL").text());
    assertRefused(
        "multiple of 2.5 nL", () -> export(Fixtures.oneByOne(1), "format=echo volume=1nL"));
  }

  @Test
  void aTecanWorklistCountsPositionsDownTheColumns() {
    assertEquals(
        List.of(
                "A;Samples1;;;2;;7.5;;;;",
                "D;Pools1;;;1;;7.5;;;;",
                "W;",
                "A;Samples1;;;96;;7.5;;;;",
                "D;Pools1;;;9;;7.5;;;;",
                "W;")
            .stream()
            .collect(joining("\r\n", "", "\r\n")),
        export(screen("id,well/S1,B1/S2,H12"), "format=tecan volume=7.5").text());
    assertRefused("rack label", () -> export(screen("id,well,plate/S1,B1,a;b"), "format=tecan"));
  }

  @Test
  void aWorklistIsRefusedWhereSamplesCannotBeFound() {
    assertRefused("same well", () -> export(screen("id,well/S1,B1/S2,B01"), "format=tecan"));
    assertRefused("no well", () -> export(screen("id,well/S1,B1/S2,Z9"), "format=echo"));
  }

  @Test
  void volumesThatDoNotWorkOutAreWarnedOf() {
    Screen screen = screen("id,Volume (mL)/S1,0.02/S2,0.011/S3,low");
    assertEquals(
        List.of(
            "Too little volume in 1 sample: S2 (has 11 uL, needs 12).",
            "No readable volume for 1 sample: S3.",
            "More volume than a well's 9 uL in 3 pools: 1 (10 uL), 2 (10 uL), 3 (10 uL)."),
        export(screen, "format=tecan volume=10 dead-volume=2 well-volume=9")
            .notes()
            .warnings(Dialect.FLAGS));
    assertEquals(
        List.of("Less volume than the assay's 20 uL in 1 pool: 1 (5 uL)."),
        export(Fixtures.oneByOne(1), "format=tecan assay-volume=20")
            .notes()
            .warnings(Dialect.FLAGS));
  }
}
