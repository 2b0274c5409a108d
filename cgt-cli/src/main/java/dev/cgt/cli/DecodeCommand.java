package dev.cgt.cli;

import dev.cgt.api.Decoding;
import dev.cgt.lab.Dialect;
import dev.cgt.lab.job.DecodeJob;
import dev.cgt.lab.job.Verdict;
import dev.cgt.lab.report.VerdictReport;
import dev.cgt.lab.write.Export;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

final class DecodeCommand extends Subcommand {
  DecodeCommand() {
    super("decode", "Name the positive samples from the pools' results.");
  }

  @Override
  void declare(Syntax syntax) {
    syntax
        .settings(DecodeJob.SETTINGS)
        .output(false, "Write the samples to retest here, to fill in for --retests.");
  }

  @Override
  Exit run(Invocation call) {
    Optional<Path> retestList = call.output("-o");
    Verdict verdict;
    try (LazyProgressBar progress = call.terminal().progress("Decoding")) {
      verdict = DecodeJob.run(call, progress);
    }
    Optional<Path> written = retestList.filter(path -> !verdict.retests().isEmpty());
    written.ifPresent(path -> call.write(path, Export.ofRetests(verdict.retests()).content()));
    if (call.wantsJson()) {
      call.terminal().json(new VerdictReport(verdict).toJson(Dialect.FLAGS));
    } else {
      print(verdict, written, call.terminal());
    }
    call.terminal().flush();
    call.terminal().warnings(verdict.notes().warnings(Dialect.FLAGS));
    return switch (verdict.decoding().status()) {
      case IDENTIFIED -> Exit.DONE;
      case RETEST -> Exit.RETEST;
      case TOO_MANY, INCONSISTENT, UNDECIDED -> Exit.NO_ANSWER;
    };
  }

  private static void print(Verdict verdict, Optional<Path> retestList, Terminal terminal) {
    verdict.notes().lines(Dialect.FLAGS).forEach(terminal::paragraph);
    terminal.line("");
    terminal.line(new VerdictReport(verdict).headline());
    printList(
        verdict.decoding().status() == Decoding.Status.IDENTIFIED
            ? "Positive:"
            : "Certainly positive:",
        verdict.positives(),
        terminal);
    printList("Retest:", verdict.retests(), terminal);
    terminal.line("");
    new VerdictReport(verdict).explanation().forEach(terminal::paragraph);
    if (!verdict.retests().isEmpty()) {
      terminal.paragraph(
          retestList
              .map(
                  path ->
                      "Wrote "
                          + path
                          + ". Fill in its results, and decode again with --retests "
                          + path)
              .orElse(
                  "Add -o retests.csv to write this list. Fill it in, and decode again with"
                      + " --retests retests.csv"));
    }
  }

  private static void printList(String title, List<String> labels, Terminal terminal) {
    if (!labels.isEmpty()) {
      terminal.line(title);
      labels.forEach(label -> terminal.line("  " + label));
    }
  }
}
