package dev.cgt.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.cgt.files.Numerals;
import dev.cgt.files.Setting;
import dev.cgt.finder.FinderProgress;
import dev.cgt.finder.Findings;
import java.time.Duration;
import java.util.List;

/** What {@code cgt find} prints while it searches, and at the end. */
final class FindReport {
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);

  private final Terminal terminal;
  private final boolean json;
  private long lastLine = System.nanoTime();
  private long runs;

  FindReport(Terminal terminal, boolean json) {
    this.terminal = terminal;
    this.json = json;
  }

  void progress(FinderProgress progress) {
    runs = progress.checks();
    String line =
        Numerals.count(runs, "run")
            + ", "
            + Numerals.count(progress.culprits(), "culprit")
            + " so far, about "
            + Numerals.count(Math.max(1, progress.checksLeft()), "run")
            + " to go";
    if (!terminal.status(line) && System.nanoTime() - lastLine > LOG_INTERVAL.toNanos()) {
      terminal.note(line);
      lastLine = System.nanoTime();
    }
  }

  Exit finish(Findings<String> found, CommandCheck check, int replayed, String resume) {
    terminal.status("");
    boolean identified = found.status() == Findings.Status.IDENTIFIED;
    if (replayed > 0) {
      terminal.note("Took " + Numerals.count(replayed, "run") + " from the journal.");
    }
    if (check.timeouts() > 0) {
      terminal.note(Numerals.count(check.timeouts(), "run") + " timed out, and told nothing.");
    }
    if (found.status() == Findings.Status.OUT_OF_BUDGET) {
      terminal.note(resume);
    }
    if (found.status() == Findings.Status.FAILS_WITH_NO_ITEMS) {
      check
          .outputWithNoItems()
          .lines()
          .forEach(line -> terminal.note("> " + Terminal.printable(line)));
    }
    if (json) {
      JsonObject report =
          json(Setting.spelling(found.status()), identified ? found.culprits() : List.of());
      report.addProperty("rounds", found.rounds());
      if (!identified) {
        report.addProperty("reason", found.reason());
        report.add("confirmedSoFar", sets(found.confirmedSoFar()));
      }
      terminal.json(report);
    } else {
      terminal.paragraph(summary(found));
      found
          .confirmedSoFar()
          .forEach(
              set ->
                  terminal.line("  " + Terminal.printable(String.join("  together with  ", set))));
    }
    return identified ? Exit.DONE : Exit.NO_ANSWER;
  }

  private static String summary(Findings<String> found) {
    String cost =
        Numerals.count(found.checks(), "run")
            + (found.rounds() < found.checks()
                ? " in " + Numerals.count(found.rounds(), "round")
                : "");
    if (found.status() != Findings.Status.IDENTIFIED) {
      return "No answer after "
          + cost
          + ": "
          + found.reason()
          + (found.confirmedSoFar().isEmpty() ? "." : ". These fail, and there may be more:");
    }
    return found.culprits().isEmpty()
        ? "No culprit: the command passes with all items (" + cost + ")."
        : Numerals.count(found.culprits().size(), "culprit")
            + ", after "
            + cost
            + ". Each fails alone, and the other items pass together:";
  }

  Exit stopped(String reason, String resume) {
    terminal.status("");
    terminal.note(resume);
    if (json) {
      JsonObject report = json("stopped", List.of());
      report.addProperty("reason", reason);
      terminal.json(report);
    } else {
      terminal.paragraph("No answer: " + reason + ".");
    }
    return Exit.NO_ANSWER;
  }

  private JsonObject json(String status, List<List<String>> culprits) {
    JsonObject report = new JsonObject();
    report.addProperty("status", status);
    report.add("culprits", sets(culprits));
    report.addProperty("tests", runs);
    return report;
  }

  private static JsonArray sets(List<List<String>> sets) {
    JsonArray all = new JsonArray();
    for (List<String> set : sets) {
      JsonArray one = new JsonArray();
      set.forEach(one::add);
      all.add(one);
    }
    return all;
  }
}
