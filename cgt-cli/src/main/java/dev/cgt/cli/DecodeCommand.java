package dev.cgt.cli;

import com.google.common.collect.Lists;
import dev.cgt.api.Decoding;
import dev.cgt.lab.Dialect;
import dev.cgt.lab.InputException;
import dev.cgt.lab.job.DecodeJob;
import dev.cgt.lab.job.Verdict;
import dev.cgt.lab.options.ReportFormat;
import dev.cgt.lab.report.RunReport;
import dev.cgt.lab.report.VerdictReport;
import dev.cgt.lab.store.SafeFile;
import dev.cgt.lab.write.Export;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

final class DecodeCommand extends Subcommand {
  private static final int MOST_PRINTED_VALUES = 384;
  private static final int VALUES_PER_LINE = 4;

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
    Optional<ReportFormat> format = call.options().get(ReportFormat.REPORT);
    if (format.isPresent()
        && call.value("-o")
            .map(DecodeCommand::absolute)
            .equals(call.value(ReportFormat.REPORT.flag()).map(DecodeCommand::absolute))) {
      throw new InputException("-o and --report name the same file");
    }
    Optional<Path> retestList = call.output("-o");
    Optional<Path> report = call.output(ReportFormat.REPORT.flag());
    Terminal terminal = call.terminal();
    Verdict verdict;
    try (LazyProgressBar progress = terminal.progress("Decoding")) {
      verdict = DecodeJob.run(call, progress);
    }
    report.ifPresent(
        path ->
            SafeFile.writeBytes(
                path,
                call.isOn("--force"),
                out ->
                    new RunReport(verdict, Dialect.FLAGS, Instant.now())
                        .write(format.orElseThrow(), out)));
    Optional<Path> written = retestList.filter(path -> !verdict.retests().isEmpty());
    written.ifPresent(
        path ->
            call.write(
                path, Export.ofRetests(verdict.screen(), verdict.conclusion().retest()).content()));
    VerdictReport words = new VerdictReport(verdict, Dialect.FLAGS);
    if (call.wantsJson()) {
      terminal.json(words.toJson());
    } else {
      print(verdict, words, written, terminal);
      report.ifPresent(path -> terminal.line("Wrote " + path + "."));
    }
    terminal.flush();
    terminal.warnings(verdict.notes().warnings(Dialect.FLAGS));
    return switch (verdict.conclusion().status()) {
      case IDENTIFIED -> Exit.DONE;
      case RETEST -> Exit.RETEST;
      case TOO_MANY, INCONSISTENT, UNDECIDED -> Exit.NO_ANSWER;
    };
  }

  private static Path absolute(String name) {
    return Invocation.path(name).toAbsolutePath().normalize();
  }

  private static void print(
      Verdict verdict, VerdictReport words, Optional<Path> retestList, Terminal terminal) {
    verdict.notes().lines(Dialect.FLAGS).forEach(terminal::paragraph);
    printValues(words.poolValues(), terminal);
    terminal.line("");
    terminal.line(words.headline());
    printList(
        verdict.conclusion().status() == Decoding.Status.IDENTIFIED
            ? "Positive:"
            : "Certainly positive:",
        verdict.positives(),
        terminal);
    printList(
        "Retest:",
        verdict.conclusion().retest().stream()
            .map(
                item ->
                    verdict.screen().items().get(item)
                        + words.probability(item).map(chance -> "  " + chance).orElse(""))
            .toList(),
        terminal);
    terminal.line("");
    words.explanation().forEach(terminal::paragraph);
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

  /** Words and bits only repeat the calls, so the table is for real readings. */
  private static void printValues(List<VerdictReport.PoolValue> pools, Terminal terminal) {
    if (pools.size() > MOST_PRINTED_VALUES
        || pools.stream().noneMatch(pool -> pool.value().matches(".*\\d[.,]?\\d.*"))) {
      return;
    }
    terminal.line("");
    terminal.line("Each pool's value (+ positive, ? failed, ~ within a cycle of the cutoff):");
    TextColumns table = new TextColumns("><".repeat(VALUES_PER_LINE));
    for (List<VerdictReport.PoolValue> line : Lists.partition(pools, VALUES_PER_LINE)) {
      String[] cells = new String[2 * VALUES_PER_LINE];
      Arrays.fill(cells, "");
      for (int i = 0; i < line.size(); i++) {
        VerdictReport.PoolValue pool = line.get(i);
        cells[2 * i] = "  " + pool.pool();
        cells[2 * i + 1] =
            (pool.value().isEmpty() ? "(empty)" : Terminal.printable(pool.value()))
                + Map.of("positive", " +", "failed", " ?").getOrDefault(pool.result(), "")
                + (pool.nearCutoff() ? " ~" : "");
      }
      table.add(cells);
    }
    table.print(terminal);
  }

  private static void printList(String title, List<String> labels, Terminal terminal) {
    if (!labels.isEmpty()) {
      terminal.line(title);
      labels.forEach(label -> terminal.line("  " + label));
    }
  }
}
