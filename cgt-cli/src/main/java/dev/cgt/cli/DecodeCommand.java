package dev.cgt.cli;

import dev.cgt.api.Decoding;
import dev.cgt.api.Outcome;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.read.PoolResults;
import dev.cgt.lab.read.Reading;
import dev.cgt.lab.read.Retests;
import dev.cgt.lab.report.Verdict;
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
        .designFile()
        .moreFiles("RESULTS", "Results by pool or by well. Several files are the plates, in order.")
        .repeatable("--positive", "P,Q", "The positive pools, or none, in place of a file.")
        .repeatable("--failed", "P,Q", "With --positive: the pools whose test failed.")
        .option("--retests", "FILE", "Results of retesting single samples.")
        .output(false, "Write the samples to retest here, to fill in for --retests.")
        .settings(Setting.FOR_RESULTS);
  }

  @Override
  Exit run(Invocation call) {
    Optional<Path> retestList = call.output();
    Verdict verdict = decode(call);
    Optional<Path> written = retestList.filter(path -> !verdict.retests().isEmpty());
    written.ifPresent(path -> call.write(path, Export.ofRetests(verdict.retests()).content()));
    if (call.wantsJson()) {
      call.terminal().json(verdict.toJson());
    } else {
      print(verdict, written, call.terminal());
    }
    call.terminal().flush();
    call.terminal().warnings(verdict.reading().warnings());
    return switch (verdict.decoding().status()) {
      case IDENTIFIED -> Exit.DONE;
      case RETEST -> Exit.RETEST;
      case TOO_MANY, INCONSISTENT, UNDECIDED -> Exit.NO_ANSWER;
    };
  }

  private static Verdict decode(Invocation call) {
    List<String> files = call.files().subList(1, call.files().size());
    if (files.isEmpty() != call.has("--positive")) {
      throw new InputException("give either a results file or --positive P,Q");
    }
    if (call.has("--failed") && !files.isEmpty()) {
      throw new InputException(
          "--failed goes with --positive; in a file, write failed as the pool's result");
    }
    Screen screen = call.screen();
    Reading reading = new Reading();
    Outcome outcome =
        files.isEmpty()
            ? PoolResults.ofLabels(
                screen,
                call.labels("--positive", screen.pools()),
                call.labels("--failed", screen.pools()),
                reading)
            : PoolResults.read(
                screen, files.stream().map(call::source).toList(), call.options(), reading);
    try (LazyProgressBar progress = call.terminal().progress("Decoding")) {
      Verdict first = Verdict.of(screen, outcome, reading, progress);
      return call.value("--retests")
          .map(call::source)
          .map(
              file ->
                  first.afterRetests(
                      wanted -> Retests.read(screen, wanted, file, call.options(), reading)))
          .orElse(first);
    }
  }

  private static void print(Verdict verdict, Optional<Path> retestList, Terminal terminal) {
    verdict.reading().notes().forEach(terminal::paragraph);
    terminal.line("");
    terminal.line(verdict.headline());
    printList(
        verdict.decoding().status() == Decoding.Status.IDENTIFIED
            ? "Positive:"
            : "Certainly positive:",
        verdict.positives(),
        terminal);
    printList("Retest:", verdict.retests(), terminal);
    terminal.line("");
    verdict.explanation().forEach(terminal::paragraph);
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
