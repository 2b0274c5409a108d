package dev.cgt.lab.read.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import dev.cgt.api.Outcome;
import dev.cgt.lab.Fixtures;
import dev.cgt.lab.InputException;
import dev.cgt.lab.options.ResultOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads a made-up file of each layout: as it is, shuffled, and damaged. */
class InstrumentsTest {
  private static final Path FILES = Path.of("src/test/resources/instruments");

  static Stream<Arguments> cases() throws IOException {
    return Files.readAllLines(FILES.resolve("cases.txt")).stream()
        .skip(1)
        .map(line -> Arguments.of(Splitter.on('|').trimResults().splitToList(line).toArray()));
  }

  private static String read(byte[] file, String options, int pools) {
    RunRecord run = new RunRecord();
    Outcome outcome =
        PoolResults.read(
            Fixtures.oneByOne(pools),
            List.of(Fixtures.bytes(file)),
            ResultOptions.of(Fixtures.options(options)),
            run);
    if (run.controls().stream().anyMatch(ControlCheck::isWrong)) {
      throw new InputException("a control reads wrongly");
    }
    return Fixtures.signs(outcome);
  }

  private static Optional<String> readOrRefuse(byte[] file, String options, int pools) {
    try {
      return Optional.of(read(file, options, pools));
    } catch (InputException refused) {
      return Optional.empty();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFileGivesItsReading(String name, String options, String signs) throws IOException {
    assertEquals(signs, read(Files.readAllBytes(FILES.resolve(name)), options, signs.length()));
  }

  /** Doubt may spread, as when a well loses its internal control's row, but no call may change. */
  @ParameterizedTest
  @MethodSource("cases")
  void linesThatAreSwappedLostOrRepeatedGiveTheSameCallsOrARefusal(
      String name, String options, String signs) throws IOException {
    List<String> lines =
        new String(Files.readAllBytes(FILES.resolve(name)), StandardCharsets.ISO_8859_1)
            .replace("<react", "\n<react")
            .lines()
            .toList();
    // In these, a line's place is its only label, so a swap is another valid file.
    boolean swappable = !List.of("bare-column.txt", "stacked.csv", "plate-view.csv").contains(name);
    Random random = new Random(name.hashCode());
    for (int trial = 0; trial < 150; trial++) {
      List<String> changed = new ArrayList<>(lines);
      int line = random.nextInt(lines.size());
      switch (trial % (swappable ? 4 : 2)) {
        case 0 -> changed.remove(line);
        case 1 -> changed.add(line, lines.get(line));
        case 2 -> Collections.swap(changed, line, random.nextInt(lines.size()));
        default -> Collections.shuffle(changed.subList(line, lines.size()), random);
      }
      String text = String.join("\n", changed);
      readOrRefuse(text.getBytes(StandardCharsets.ISO_8859_1), options, signs.length())
          .ifPresent(
              read ->
                  assertTrue(
                      IntStream.range(0, signs.length())
                          .allMatch(
                              pool ->
                                  read.charAt(pool) == signs.charAt(pool)
                                      || read.charAt(pool) == '?'),
                      read + " from\n" + text));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void damagedBytesNeverCrashAndAnArchiveIsNeverMisread(String name, String options, String signs)
      throws IOException {
    byte[] whole = Files.readAllBytes(FILES.resolve(name));
    Random random = new Random(name.hashCode());
    for (int trial = 0; trial < 200; trial++) {
      readOrRefuse(Fixtures.damaged(whole, random), options, signs.length())
          .ifPresent(
              read ->
                  assertTrue(
                      name.endsWith(".rdml")
                          ? read.equals(signs)
                          : read.length() == signs.length()));
    }
  }
}
