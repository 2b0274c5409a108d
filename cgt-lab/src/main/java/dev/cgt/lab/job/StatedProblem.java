package dev.cgt.lab.job;

import dev.cgt.api.Problem;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Labels;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Samples;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.options.Options;
import dev.cgt.lab.options.ProblemOptions;
import dev.cgt.lab.options.SampleOptions;
import dev.cgt.lab.read.samples.SampleSheet;

/** The samples and the problem that a request states, and how they were read. */
public record StatedProblem(Samples samples, Problem problem, double confidence, Notes notes) {
  public static StatedProblem of(Request request) {
    Options options = request.options();
    Notes notes = new Notes();
    if (options.has(ProblemOptions.N) && request.has(Inputs.SAMPLES)) {
      throw new InputException(
          ProblemOptions.N, "give ", ProblemOptions.N, " or a sample sheet, not both");
    }
    Samples samples =
        InputException.about(
                Inputs.SAMPLES,
                () ->
                    request
                        .file(Inputs.SAMPLES)
                        .map(sheet -> SampleSheet.read(sheet, SampleOptions.of(options), notes)))
            .or(
                () ->
                    options.get(ProblemOptions.N).map(count -> Samples.of(Labels.numbered(count))))
            .orElseThrow(
                () ->
                    new InputException(
                        ProblemOptions.N,
                        "give the number of samples with ",
                        ProblemOptions.N,
                        ", or a sample sheet with ",
                        Inputs.SAMPLES));
    Problem problem = ProblemOptions.problem(samples.labels().size(), options, notes);
    request.admit(
        problem.maxDefectives(),
        Request.Quantity.POSITIVES,
        options.has(ProblemOptions.D) ? ProblemOptions.D : ProblemOptions.PREVALENCE);
    return new StatedProblem(samples, problem, ProblemOptions.confidence(options), notes);
  }
}
