package dev.cgt.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginGuideTest {
  @ParameterizedTest
  @CsvSource({"main, GridLines", "main, GridLinesProvider", "test, GridLinesTest"})
  void theGuideShowsTheExampleThatIsBuiltAndTested(String sourceSet, String name)
      throws IOException {
    String source =
        Files.readString(
            Path.of(
                "../examples/plugin/src", sourceSet, "java/org/example/gridlines", name + ".java"));
    assertTrue(Files.readString(Path.of("../docs/writing-a-plugin.md")).contains(source), name);
  }
}
