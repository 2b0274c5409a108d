package dev.cgt.lab.job;

import com.google.common.collect.ImmutableList;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.options.AssayOptions;
import dev.cgt.lab.options.ControlOptions;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.options.Options;
import dev.cgt.lab.options.ReportFormat;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.results.Call;
import dev.cgt.lab.read.results.ControlCheck;
import dev.cgt.lab.read.results.PoolResults;
import dev.cgt.lab.read.results.Retests;
import dev.cgt.lab.read.results.RunRecord;
import dev.cgt.lab.table.Source;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a run's results, and says what follows for each sample. */
public final class DecodeJob {
  public static final ImmutableList<Setting<?>> SETTINGS =
      Options.settings(
          Inputs.DESIGN,
          Inputs.RESULTS,
          Inputs.POSITIVE,
          Inputs.FAILED,
          Inputs.RETESTS,
          Inputs.RETESTS_POSITIVE,
          Inputs.RETESTS_NEGATIVE,
          Inputs.REPEATS,
          ResultOptions.SETTINGS,
          AssayOptions.SETTINGS,
          ControlOptions.IGNORE_CONTROLS,
          ReportFormat.REPORT);

  private final Request request;
  private final ResultOptions options;
  private final Screen stored;
  private final Screen screen;
  private final RunRecord run = new RunRecord();
  private @Nullable Retests retests;

  private DecodeJob(Request request) {
    this.request = request;
    options = ResultOptions.of(request.options());
    stored = request.screen();
    screen =
        stored.assuming(
            AssayOptions.model(
                request.options(),
                stored.model(),
                stored.items().size(),
                stored.design().spec().maxDefectives(),
                run.notes()));

    if (screen.model().isEmpty() && request.options().has(AssayOptions.PREVALENCE)) {
      throw AssayOptions.needsAssay(AssayOptions.PREVALENCE);
    }
  }

  public static Verdict run(Request request, Progress progress) {
    List<Source> files = request.files(Inputs.RESULTS);
    if (files.isEmpty() != request.has(Inputs.POSITIVE)) {
      throw new InputException(Inputs.RESULTS, "give either a results file or ", Inputs.POSITIVE);
    }
    if (!files.isEmpty() && request.has(Inputs.FAILED)) {
      throw new InputException(
          Inputs.RESULTS,
          Inputs.FAILED,
          " goes with ",
          Inputs.POSITIVE,
          "; in a file, write failed as the pool's result");
    }
    if (listsRetests(request) && request.has(Inputs.RETESTS)) {
      throw new InputException(Inputs.RETESTS, "give the retests as a file or as lists, not both");
    }
    request.admit(files.size(), Request.Quantity.FILES, Inputs.RESULTS);
    return new DecodeJob(request).decide(files, progress);
  }

  private static boolean listsRetests(Request request) {
    return request.has(Inputs.RETESTS_POSITIVE) || request.has(Inputs.RETESTS_NEGATIVE);
  }

  private Verdict decide(List<Source> files, Progress progress) {
    request
        .options()
        .get(ReportFormat.REPORT)
        .ifPresent(format -> format.checkSize(screen.items().size()));
    boolean ignoresControls = request.options().isOn(ControlOptions.IGNORE_CONTROLS);
    Outcome first =
        files.isEmpty()
            ? InputException.about(
                Inputs.POSITIVE,
                () ->
                    PoolResults.ofLabels(
                        screen,
                        request.labels(Inputs.POSITIVE, screen.pools()),
                        request.labels(Inputs.FAILED, screen.pools()),
                        run))
            : InputException.about(
                Inputs.RESULTS, () -> PoolResults.read(screen, files, options, run));
    if (run.controls().isEmpty() && !screen.controls().wells().isEmpty()) {
      run.notes()
          .warn(
              "The design reserves control wells, but these results have no controls, so none was"
                  + " checked.");
    }
    Reasoning reasoning =
        screen
            .model()
            .<Reasoning>map(model -> new ProbableReasoning(screen, model))
            .orElseGet(() -> new ExactReasoning(screen, progress));
    Repeats results = withRepeats(first, reasoning);
    Conclusion reasoned = reasoning.conclude(results, this::readRetests);
    boolean hasRetests = listsRetests(request) || request.has(Inputs.RETESTS);
    if (hasRetests && retests == null) {
      run.notes()
          .warn("The retests were not used, as round one leaves no list of samples to retest.");
    } else {
      run.checkApplied(request.options());
    }
    Conclusion conclusion =
        !ignoresControls && run.controls().stream().anyMatch(ControlCheck::isWrong)
            ? Conclusion.inconsistent(Conclusion.Ground.WRONG_CONTROL, List.of(), List.of())
            : reasoned;
    screen
        .model()
        .ifPresent(
            model ->
                conclusion
                    .assessment()
                    .filter(found -> found.prevalence() > model.prevalence())
                    .ifPresent(
                        found ->
                            run.notes()
                                .warn(
                                    "The results show far more positives than the stated "
                                        + Numerals.percent(model.prevalence())
                                        + ", so a prevalence of "
                                        + Numerals.percent(found.prevalence(), 1)
                                        + " was used. If that is a surprise, look for"
                                        + " contamination.")));
    return new Verdict(stored, screen.model(), results.outcome(), conclusion, retests != null, run);
  }

  private Repeats withRepeats(Outcome first, Reasoning reasoning) {
    Map<Integer, Call> repeats =
        InputException.about(
            Inputs.REPEATS,
            () ->
                request
                    .file(Inputs.REPEATS)
                    .map(file -> PoolResults.readRepeats(screen, file, options.forRetests(), run))
                    .orElse(Map.of()));
    if (!repeats.isEmpty()) {
      run.notes()
          .add(
              "Repeated: "
                  + InputException.few(
                      repeats.entrySet().stream()
                          .map(
                              repeat ->
                                  "pool "
                                      + screen.pools().get(repeat.getKey())
                                      + " ("
                                      + Setting.spelling(repeat.getValue())
                                      + ")")
                          .toList())
                  + ".");
    }
    return Repeats.apply(
        first,
        repeats,
        (outcome, confirmed) ->
            reasoning
                .conclude(new Repeats(outcome, confirmed), wanted -> readRetests(List.of()))
                .suspectPools(),
        pool ->
            run.notes()
                .warn(
                    "Pool "
                        + screen.pools().get(pool)
                        + " was not suspect, yet its repeat differs, so it counts as failed."));
  }

  /** Reads the retests when they are first asked for. */
  private Retests readRetests(List<BigInteger> wanted) {
    if (retests == null && listsRetests(request)) {
      retests =
          InputException.about(
              Inputs.RETESTS_POSITIVE,
              () ->
                  Retests.ofLabels(
                      screen,
                      request.labels(Inputs.RETESTS_POSITIVE, screen.items()),
                      request.labels(Inputs.RETESTS_NEGATIVE, screen.items()),
                      run));
    } else if (retests == null && request.has(Inputs.RETESTS)) {
      retests =
          InputException.about(
              Inputs.RETESTS,
              () ->
                  Retests.read(
                      screen, wanted, request.file(Inputs.RETESTS).orElseThrow(), options, run));
    }
    return retests == null ? Retests.none() : retests;
  }
}
