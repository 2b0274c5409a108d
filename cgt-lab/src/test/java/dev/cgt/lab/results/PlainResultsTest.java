package dev.cgt.lab.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.cgt.api.Outcome;
import dev.cgt.files.options.Options;
import dev.cgt.files.options.ResultOptions;
import dev.cgt.files.table.Source;
import dev.cgt.lab.Fixtures;
import dev.cgt.lab.Screen;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlainResultsTest {
  private static final int POOLS = 50_000;
  private static final Screen SCREEN = Fixtures.oneByOne(POOLS);

  private static Source rows(int first, int last, String format) {
    return Fixtures.bytes(
        IntStream.rangeClosed(first, last)
            .mapToObj(
                pool ->
                    String.format(
                        Locale.ROOT,
                        format,
                        pool,
                        pool == 7 ? "Positive" : pool == 9 ? "failed" : "0"))
            .collect(Collectors.joining("", "\uFEFFPool,Result\r\n", "\n"))
            .getBytes(UTF_8));
  }

  private static Optional<Outcome> read(Source... files) {
    return PlainResults.read(
        SCREEN,
        List.of(files),
        ResultOptions.of(Options.none()),
        new RunRecord("", ResultOptions.of(Options.none())));
  }

  @Test
  void readsCallsFromSeveralFiles() {
    assertEquals(
        "positive {6}, unknown {8} of 50000",
        read(rows(101, POOLS, "%d,%s\n"), rows(1, 100, "\"%d\"; %s\r\n")).orElseThrow().toString());
  }

  @Test
  void leavesAnythingElseToTheGeneralReader() {
    assertEquals(Optional.empty(), read(rows(1, POOLS - 1, "%d,%s\n")));
    assertEquals(Optional.empty(), read(rows(1, POOLS, "%d,%s\n"), rows(7, 7, "%d,%s\n")));
    assertEquals(Optional.empty(), read(rows(2, POOLS + 1, "%d,%s\n")));
    assertEquals(Optional.empty(), read(rows(1, POOLS, "%d,%s,omitted\n")));
    assertEquals(
        Optional.empty(),
        PlainResults.read(
            SCREEN,
            List.of(rows(1, POOLS, "%d,%s\n")),
            ResultOptions.of(Fixtures.options("ct-cutoff=38")),
            new RunRecord("", ResultOptions.of(Options.none()))));
  }
}
