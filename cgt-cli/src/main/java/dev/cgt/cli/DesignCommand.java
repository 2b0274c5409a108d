package dev.cgt.cli;

import com.google.common.collect.Iterables;
import com.google.gson.JsonObject;
import dev.cgt.api.Design;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.lab.Json;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Options;
import dev.cgt.lab.Problems;
import dev.cgt.lab.Samples;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.report.Reports;
import dev.cgt.lab.report.Sentences;
import dev.cgt.lab.store.DesignFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

final class DesignCommand extends Subcommand {
  DesignCommand() {
    super("design", "Choose the best design, and store it in a file.");
  }

  @Override
  void declare(Syntax syntax) {
    syntax.output(true, "The design file to write.").sampleSheet().settings(Setting.FOR_DESIGN);
  }

  @Override
  Exit run(Invocation call) {
    List<String> notes = new ArrayList<>();
    Options options = call.options();
    Samples samples = call.samples(notes);
    Problem problem = Problems.of(samples, options);
    Path output = call.output().orElseThrow();
    Design design = Problems.design(call.selector(), problem, options);
    Screen screen = Screen.of(design, samples);
    Proposal proposal = call.selector().propose(problem, design.spec().scheme());
    List<String> lines =
        List.of(
            Sentences.problem(problem, options),
            "Scheme: "
                + proposal.scheme()
                + ", with "
                + Sentences.cost(proposal, problem.objective())
                + ".",
            "A pool holds up to "
                + Numerals.count(proposal.largestPool(), "sample")
                + ", and a sample goes into up to "
                + Numerals.count(proposal.maxPoolsPerItem(), "pool")
                + ".",
            Sentences.guarantee(proposal));
    return store(
        call, screen, output, Reports.design(screen, notes), Iterables.concat(notes, lines));
  }

  /** Writes a design file, and then reports it as JSON or in words. */
  static Exit store(
      Invocation call, Screen screen, Path output, JsonObject report, Iterable<String> lines) {
    call.write(output, out -> Json.write(DesignFile.toJson(screen), out));
    if (call.wantsJson()) {
      report.addProperty("file", output.toString());
      call.terminal().json(report);
    } else {
      lines.forEach(call.terminal()::paragraph);
      call.terminal()
          .line("Wrote " + output + ". Keep it: decoding needs it. Next: cgt pools " + output);
    }
    return Exit.DONE;
  }
}
