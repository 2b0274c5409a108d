package dev.cgt.lab.job;

import com.google.common.collect.ImmutableList;
import dev.cgt.api.Progress;
import dev.cgt.lab.ControlWells;
import dev.cgt.lab.ImportedDesign;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.options.ControlOptions;
import dev.cgt.lab.options.ImportOptions;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.options.Options;
import dev.cgt.lab.options.ProblemOptions;
import dev.cgt.lab.read.designs.DesignSheet;
import dev.cgt.lab.table.Source;
import dev.cgt.runner.Verification;

/** A design made elsewhere, with the strongest guarantee that could be established for it. */
public record ImportJob(Screen screen, Verification verification, Notes notes) {
  public static final ImmutableList<Setting<?>> SETTINGS =
      Options.settings(Inputs.MATRIX, ImportOptions.SETTINGS, ControlOptions.CONTROL_WELLS);

  public static ImportJob run(Request request, Progress progress) {
    ImportOptions options = ImportOptions.of(request.options());
    request.admit(options.defectives(), Request.Quantity.POSITIVES, ProblemOptions.D);
    Notes notes = new Notes();
    Source source =
        request
            .file(Inputs.MATRIX)
            .orElseThrow(() -> new InputException(Inputs.MATRIX, Inputs.MATRIX, " is required"));
    Screen read =
        InputException.about(Inputs.MATRIX, () -> DesignSheet.read(source, options, notes));
    ImportedDesign matrix = (ImportedDesign) read.design();
    Verification verification = Verification.of(matrix, progress);
    return new ImportJob(
        read.with(matrix.claiming(verification.established()))
            .reserving(
                request.options().get(ControlOptions.CONTROL_WELLS).orElse(ControlWells.NONE)),
        verification,
        notes);
  }
}
