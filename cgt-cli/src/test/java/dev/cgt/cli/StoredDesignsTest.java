package dev.cgt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import dev.cgt.runner.Selector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** These files were written by released versions. Add to them; never change or regenerate one. */
class StoredDesignsTest {
  private static final Path STORED = Path.of("src/test/resources/stored-designs");

  static Stream<Arguments> cases() throws IOException {
    return Files.readAllLines(STORED.resolve("cases.txt")).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> Arguments.of(Splitter.on(' ').splitToList(line).toArray()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void aStoredDesignStillDecodesItsResults(String file, String defectives, String positivePools) {
    assertEquals(
        positivePools,
        String.join(
            ",",
            Run.in(STORED, "simulate --json " + file + " --defectives " + defectives)
                .expect(0)
                .texts("positivePools")));
    Run run = Run.in(STORED, "decode --json " + file + " --positive " + positivePools);
    List<String> expected = Splitter.on(',').splitToList(defectives);
    if (run.exit() == 3) {
      assertTrue(run.texts("retest").containsAll(expected));
      assertTrue(run.texts("retest").size() < 20);
    } else {
      assertEquals(expected, run.expect(0).texts("defectives"));
    }
  }

  @Test
  void everySchemeHasOne() throws IOException {
    Set<Object> files = cases().map(arguments -> arguments.get()[0]).collect(Collectors.toSet());
    Selector.create()
        .schemes()
        .forEach(scheme -> assertTrue(files.contains(scheme.id() + ".json"), scheme.id()));
  }
}
