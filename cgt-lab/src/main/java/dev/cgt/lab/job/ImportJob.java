package dev.cgt.lab.job;

import com.google.common.collect.ImmutableList;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Progress;
import dev.cgt.files.InputException;
import dev.cgt.files.Notes;
import dev.cgt.files.Samples;
import dev.cgt.files.Setting;
import dev.cgt.files.options.ImportOptions;
import dev.cgt.files.options.Options;
import dev.cgt.files.read.designs.DesignMatrix;
import dev.cgt.files.read.designs.DesignSheet;
import dev.cgt.files.table.Source;
import dev.cgt.lab.ControlWells;
import dev.cgt.lab.Screen;
import dev.cgt.lab.options.ControlOptions;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.options.ProblemOptions;
import dev.cgt.runner.Verification;
import dev.cgt.runner.engine.ImportedDesign;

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
    DesignMatrix read =
        InputException.about(Inputs.MATRIX, () -> DesignSheet.read(source, options, notes));
    ImportedDesign matrix =
        new ImportedDesign(
            DesignSpec.of(ImportedDesign.SCHEME, read.samples().size(), options.defectives())
                .withErrors(options.errors()),
            Guarantee.NONE,
            read.pools().size().intValue(),
            read.columns());
    Verification verification = Verification.of(matrix, progress);
    return new ImportJob(
        new Screen(
                matrix.claiming(verification.established()),
                Samples.of(read.samples()),
                read.pools())
            .reserving(
                request.options().get(ControlOptions.CONTROL_WELLS).orElse(ControlWells.NONE)),
        verification,
        notes);
  }
}
