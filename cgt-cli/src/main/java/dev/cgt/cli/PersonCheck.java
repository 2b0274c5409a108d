package dev.cgt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cgt.files.Numerals;
import dev.cgt.finder.Verdict;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Shows each pool to a person, who tries it and types the verdict. */
final class PersonCheck implements Check {
  private static final int MOST_SHOWN = 40;

  private final Terminal terminal;
  private final BufferedReader answers;

  PersonCheck(Terminal terminal) {
    this.terminal = terminal;
    answers = new BufferedReader(new InputStreamReader(terminal.in(), UTF_8));
  }

  @Override
  public Result run(List<Item> pool, Path list, Path output) throws IOException {
    terminal.note(
        "\nTry it with " + Numerals.count(pool.size(), "item") + ", which " + list + " lists.");
    if (pool.size() <= MOST_SHOWN) {
      pool.forEach(item -> terminal.note("  " + Terminal.printable(item.text())));
    }
    while (true) {
      terminal.note("Does it fail? Type yes, no, skip (if you cannot tell) or quit.");
      switch (Objects.requireNonNullElse(answers.readLine(), "quit")
          .strip()
          .toLowerCase(Locale.ROOT)) {
        case "y", "yes", "f", "fail", "fails", "bad" -> {
          return new Result(Verdict.FAILS, false, "");
        }
        case "n", "no", "p", "pass", "passes", "good" -> {
          return new Result(Verdict.PASSES, false, "");
        }
        case "s", "skip" -> {
          return new Result(Verdict.CANNOT_TELL, false, "");
        }
        case "q", "quit" -> throw new Stopped("the questions were not answered to the end");
        default -> terminal.note("That is not one of the answers.");
      }
    }
  }
}
