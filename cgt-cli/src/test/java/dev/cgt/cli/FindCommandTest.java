package dev.cgt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class FindCommandTest {
  /** Counts its runs, and fails for one odd item alone and for a pair. */
  private static final String CHECK =
      """
      echo >>"$0/runs"; pair=0
      for item; do
        case $item in 'it'"'"'s "$(odd)", '*) exit 1 ;; 3 | 17) pair=$((pair + 1)) ;; esac
      done
      [ $pair -lt 2 ]
      """;

  private static final String ODD = "it's \"$(odd)\", é";

  @TempDir Path folder;

  @BeforeEach
  void writeItems() throws IOException {
    String numbers = IntStream.range(0, 20).mapToObj(i -> i + "\r\n").collect(Collectors.joining());
    Files.writeString(folder.resolve("items.txt"), "\uFEFF" + numbers + "\r\n" + ODD);
  }

  private Run find(String options, String script, String placeholder) {
    return Run.in(
        folder,
        "find --items items.txt " + options,
        "--",
        "sh",
        "-c",
        script,
        folder.toString(),
        placeholder);
  }

  private int runs() throws IOException {
    return Files.readAllLines(folder.resolve("runs")).size();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--jobs 1", "--jobs 4"})
  void itemsReachTheCommandAsText(String jobs) throws IOException {
    JsonObject json = find(jobs + " --json", CHECK, "{}").expect(0).json();
    assertEquals("identified", json.get("status").getAsString());
    assertEquals(
        new Gson().toJsonTree(List.of(List.of("3", "17"), List.of(ODD))), json.get("culprits"));
    assertEquals(runs(), json.get("tests").getAsInt());
  }

  @Test
  void aFileCanListThePoolAndADesignCanChooseIt() {
    Run run =
        find(
            "--rounds 1 -d 1 --jobs 4 --always extra",
            "grep -qx extra \"${1#@}\" && ! grep -qx 12 \"${1#@}\"",
            "@{file}");
    assertTrue(run.expect(0).out().contains("in 2 rounds"), run.out());
    assertTrue(run.out().endsWith("\n  12\n"));
  }

  @Test
  void aJournalSparesEveryRunThatWasDone() throws IOException {
    String check = "echo >>\"$0/runs\"; ! grep -qx 12 \"$1\"";
    assertTrue(
        find("--journal log.txt --budget 4", check, "{file}")
            .expect(4)
            .err()
            .contains("--journal"));
    Files.writeString(folder.resolve("log.txt"), "0123ab", StandardOpenOption.APPEND);
    Run rest = find("--journal log.txt --json", check, "{file}").expect(0);
    assertTrue(rest.err().contains("Took 4 runs"));
    assertEquals(runs(), rest.json().get("tests").getAsInt());
    String kept = Files.readString(folder.resolve("log.txt"));
    assertTrue(find("--journal log.txt", "true", "{}").expect(2).err().contains("another command"));
    assertTrue(
        find("--journal log.txt --always 1", check, "{file}").expect(2).err().contains("--always"));
    assertTrue(
        find("--journal items.txt", check, "{file}").expect(2).err().contains("not a journal"));
    Files.writeString(folder.resolve("items.txt"), "a\nb\n");
    assertTrue(find("--journal log.txt", check, "{file}").expect(2).err().contains("another list"));
    assertEquals(kept, Files.readString(folder.resolve("log.txt")));
  }

  @ParameterizedTest
  @CsvSource({"exit 127, fails-with-no-items", "exit 125, undecided", "exit 128, stopped"})
  void doubtReachesTheStatusAndTheExitCode(String script, String status) {
    Run run = find("--json --journal log.txt", script, "{}").expect(4);
    assertEquals(status, run.json().get("status").getAsString());
    assertEquals(List.of(), run.texts("culprits"));
    assertTrue(find("--journal log.txt", script, "{}").expect(4).out().startsWith("No answer"));
  }

  @Test
  void aRunThatTimesOutIsKilledWithItsChildren() throws IOException {
    Run run =
        find("--timeout 2s", "[ $# -gt 0 ] || { sleep 600 & echo $! >\"$0/child\"; wait; }", "{}")
            .expect(0);
    assertTrue(run.err().contains("timed out"));
    long child = Long.parseLong(Files.readString(folder.resolve("child")).strip());
    // A dead process that nobody has collected has no command.
    assertEquals(
        Optional.empty(), ProcessHandle.of(child).flatMap(process -> process.info().command()));
  }

  @Test
  void badInputIsNamed() throws IOException {
    assertTrue(find("", "true", "-x{}").expect(2).err().contains("an argument {}"));
    assertTrue(find("--rounds 2", "true", "{}").expect(2).err().contains("go together"));
    assertTrue(find("--timeout soon", "true", "{}").expect(2).err().contains("30s"));
    assertTrue(
        Run.in(folder, "find --items items.txt -- no-such-program {}")
            .expect(2)
            .err()
            .contains("no-such-program"));
    Files.writeString(folder.resolve("items.txt"), "a\nb\na\n");
    assertTrue(find("", "true", "{}").expect(2).err().contains("line 3 repeats"));
    Files.writeString(folder.resolve("items.txt"), "\n\n");
    find("", "true", "{}").expect(2);
  }
}
