package dev.cgt.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each "$ ./cgt" line of a page, and looks in its output for the lines shown under it. */
class DocumentedCommandsTest {
  private static final String PROMPT = "$ ./cgt ";

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/lab-guide.md"})
  void theCommandsPrintWhatThePageShows(String page, @TempDir Path directory) throws IOException {
    String printed = null;
    int commands = 0;
    for (String line : Files.readAllLines(Path.of("..", page))) {
      if (line.startsWith(PROMPT)) {
        Run run = Run.in(directory, line.substring(PROMPT.length()));
        assertTrue(run.exit() == 0 || run.exit() == 3, line + "\n" + run.err());
        printed =
            squeeze(
                (run.out() + " " + run.err())
                    .replace(directory + java.io.File.separator, "")
                    .replace('\\', '/')
                    .replace("../examples", "examples"));
        commands++;
      } else if (line.startsWith("```")) {
        printed = null;
      } else if (printed != null && !line.equals("...")) {
        assertTrue(printed.contains(squeeze(line)), line + "\nis not in\n" + printed);
      }
    }
    assertTrue(commands >= 4);
  }

  private static String squeeze(String text) {
    return CharMatcher.whitespace().trimAndCollapseFrom(text, ' ');
  }
}
