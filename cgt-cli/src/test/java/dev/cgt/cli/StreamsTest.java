package dev.cgt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.google.common.base.Ticker;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What reaches the standard streams, and what follows when one of them fails. */
class StreamsTest {
  private final StringWriter err = new StringWriter();
  @TempDir Path folder;

  private Exit runFailingWith(Throwable failure, String... args) throws IOException {
    Writer out = mock(Writer.class);
    doThrow(failure).when(out).flush();
    return new Main(new Terminal(InputStream.nullInputStream(), out, err, false)).run(args);
  }

  @Test
  void aFullDiskIsAFaultButAClosedPipeIsNot() throws IOException {
    IOException cause = new IOException("No space left");
    assertEquals(Exit.DONE, runFailingWith(new Terminal.OutputFailure(cause, true), "schemes"));
    assertEquals("", err.toString());
    assertEquals(Exit.FAULT, runFailingWith(new Terminal.OutputFailure(cause, false), "schemes"));
    assertEquals("cgt: cannot write the output: No space left", err.toString().strip());
  }

  @Test
  void runningOutOfMemorySaysHowToGiveMore() throws IOException {
    assertEquals(Exit.FAULT, runFailingWith(new OutOfMemoryError(), "schemes"));
    assertTrue(err.toString().contains("CGT_JAVA_OPTS"));
  }

  @Test
  void anInternalFaultShowsItsStackOnlyOnRequest() throws IOException {
    assertEquals(Exit.FAULT, runFailingWith(new IllegalStateException("odd"), "schemes"));
    assertTrue(err.toString().contains("internal fault"));
    assertFalse(err.toString().contains("\tat "));
    assertEquals(
        Exit.FAULT, runFailingWith(new IllegalStateException("odd"), "schemes", "--verbose"));
    assertTrue(err.toString().contains("\tat "));
  }

  @Test
  void resultsCanComeThroughAPipe() {
    Run.in(folder, "design -n 96 -d 2 -o design.json").expect(0);
    String results = Run.in(folder, "simulate design.json --defectives 3,9").expect(0).out();
    StringWriter out = new StringWriter();
    Terminal piped =
        new Terminal(new ByteArrayInputStream(results.getBytes(UTF_8)), out, err, false);
    assertEquals(
        Exit.DONE, new Main(piped).run("decode", folder.resolve("design.json").toString(), "-"));
    assertTrue(out.toString().contains("\n  3\n  9\n"), out::toString);
  }

  @Test
  void aBarAppearsOnlyForLongWorkAndIsWipedAtTheEnd() {
    Ticker ticker = mock(Ticker.class);
    when(ticker.read()).thenReturn(0L);
    try (LazyProgressBar progress =
        new LazyProgressBar("Decoding", new PrintWriter(err), true, ticker)) {
      progress.report(1, 100);
      assertEquals("", err.toString());
      when(ticker.read()).thenReturn(Duration.ofSeconds(1).toNanos());
      progress.report(50, 100);
    }
    assertTrue(err.toString().matches("(?s).*Decoding.*50%.*\r +\r"), err::toString);
  }

  @Test
  void aFolderOfPluginsMustExistAndMayBeEmpty() {
    assertEquals(
        Run.in(folder, "schemes").expect(0).out(),
        Run.in(folder, "schemes --plugins", folder.toString()).expect(0).out());
    assertTrue(
        Run.in(folder, "schemes --plugins", folder.resolve("absent").toString())
            .expect(2)
            .err()
            .contains("no directory"));
  }

  @Test
  void aMissingFolderOfPluginsIsNamedWhateverTheDesignNeeds() throws IOException {
    Files.writeString(folder.resolve("matrix.csv"), "A,1,2\nB,2,3\nC,1,3\n");
    Run.in(folder, "import matrix.csv --layout lists --rows samples -d 1 -o imported.json")
        .expect(0);
    Run.in(folder, "design -n 96 -d 2 -o built.json").expect(0);
    for (String design : List.of("imported.json", "built.json")) {
      Run run =
          Run.in(folder, "verify " + design + " --plugins", folder.resolve("absent").toString());
      assertTrue(
          run.expect(2).err().startsWith("cgt: --plugins: there is no directory"), run.err());
    }
  }
}
