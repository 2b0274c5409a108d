package dev.cgt.cli;

import com.google.common.collect.Iterables;
import dev.cgt.api.Design;
import dev.cgt.lab.Options;
import dev.cgt.lab.Setting;
import dev.cgt.lab.read.MatrixImport;
import dev.cgt.lab.report.Reports;
import dev.cgt.lab.report.Sentences;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

final class ImportCommand extends Subcommand {
  ImportCommand() {
    super("import", "Store a design made elsewhere, with the guarantee that it really has.");
  }

  @Override
  void declare(Syntax syntax) {
    syntax
        .file("MATRIX", "A 0/1 matrix, pairs of sample and pool, or lists.")
        .output(true, "The design file to write.")
        .settings(Setting.FOR_IMPORT);
  }

  @Override
  Exit run(Invocation call) {
    Path output = call.output().orElseThrow();
    List<String> notes = new ArrayList<>();
    MatrixImport imported;
    try (LazyProgressBar progress = call.terminal().progress("Checking")) {
      imported =
          MatrixImport.read(call.source(call.files().get(0)), call.options(), notes, progress);
    }
    Design design = imported.screen().design();
    List<String> lines =
        List.of(
            "Guarantee: "
                + Options.spelling(design.guarantee())
                + ". "
                + Sentences.guarantee(design),
            Sentences.verification(imported.screen(), imported.verification()));
    return DesignCommand.store(
        call,
        imported.screen(),
        output,
        Reports.imported(imported, notes),
        Iterables.concat(notes, lines));
  }
}
