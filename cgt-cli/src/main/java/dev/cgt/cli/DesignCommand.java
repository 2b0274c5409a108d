package dev.cgt.cli;

import com.google.common.collect.Iterables;
import com.google.gson.JsonObject;
import dev.cgt.api.Proposal;
import dev.cgt.files.Dialect;
import dev.cgt.files.Notes;
import dev.cgt.files.Numerals;
import dev.cgt.files.RunCode;
import dev.cgt.lab.Json;
import dev.cgt.lab.job.DesignJob;
import dev.cgt.lab.report.AdviceReport;
import dev.cgt.lab.report.Reports;
import dev.cgt.lab.report.Sentences;
import dev.cgt.lab.store.DesignFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

final class DesignCommand extends Subcommand {
  DesignCommand() {
    super("design", "Choose the best design, and store it in a file.");
  }

  @Override
  void declare(Syntax syntax) {
    syntax.output(true, "The design file to write.").settings(DesignJob.SETTINGS);
  }

  @Override
  Exit run(Invocation call) {
    BundledSchemes.prepareFingerprints();
    Path output = call.output("-o").orElseThrow();
    DesignJob job = DesignJob.run(call);
    Proposal proposal = job.proposal();
    Notes notes = job.stated().notes();
    List<String> lines =
        List.of(
            Sentences.problem(job.stated()),
            "Scheme: "
                + proposal.scheme()
                + ", with "
                + Sentences.cost(proposal, job.stated().problem().objective())
                + ".",
            "A pool holds up to "
                + Numerals.count(proposal.largestPool(), "sample")
                + ", and a sample goes into up to "
                + Numerals.count(proposal.maxPoolsPerItem(), "pool")
                + ": at most "
                + Numerals.count(Sentences.transfers(proposal), "transfer")
                + ".",
            Sentences.guarantee(proposal).in(Dialect.FLAGS));
    return store(
        call,
        job.file(),
        output,
        Reports.design(job, Dialect.FLAGS),
        Iterables.concat(
            notes.lines(Dialect.FLAGS),
            lines,
            AdviceReport.warnings(job.stated(), Optional.of(proposal), Dialect.FLAGS).stream()
                .map("Warning: "::concat)
                .toList(),
            AdviceReport.lines(job.stated(), Optional.of(proposal), job.advice(), Dialect.FLAGS)));
  }

  /** Writes a design file, and then reports it as JSON or in words. */
  static Exit store(
      Invocation call, JsonObject file, Path output, JsonObject report, Iterable<String> lines) {
    call.write(output, out -> Json.write(file, out));
    if (call.wantsJson()) {
      report.addProperty("file", output.toString());
      call.terminal().json(report);
    } else {
      lines.forEach(call.terminal()::paragraph);
      call.terminal().line("Run code: " + RunCode.of(DesignFile.checksum(file)));
      call.terminal()
          .line("Wrote " + output + ". Keep it: decoding needs it. Next: cgt pools " + output);
    }
    return Exit.DONE;
  }
}
