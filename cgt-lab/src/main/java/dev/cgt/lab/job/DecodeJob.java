package dev.cgt.lab.job;

import com.google.common.collect.ImmutableList;
import dev.cgt.api.Decoders;
import dev.cgt.api.Progress;
import dev.cgt.files.Call;
import dev.cgt.files.InputException;
import dev.cgt.files.Notes;
import dev.cgt.files.Numerals;
import dev.cgt.files.Setting;
import dev.cgt.files.options.Options;
import dev.cgt.files.options.ResultOptions;
import dev.cgt.files.table.Source;
import dev.cgt.inference.NoisyDecoder;
import dev.cgt.lab.AssayModel;
import dev.cgt.lab.Screen;
import dev.cgt.lab.options.AssayOptions;
import dev.cgt.lab.options.ControlOptions;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.options.ReportFormat;
import dev.cgt.lab.results.ControlCheck;
import dev.cgt.lab.results.RunRecord;
import dev.cgt.lab.store.DesignFile;
import dev.cgt.runner.engine.Conclusion;
import dev.cgt.runner.engine.Engine;
import dev.cgt.runner.engine.Observations;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a run's results for each target, and has the engine say what follows for each sample. */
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
          Inputs.NOT_TESTED,
          ResultOptions.SETTINGS,
          AssayOptions.SETTINGS,
          ControlOptions.IGNORE_CONTROLS,
          ReportFormat.REPORT);

  private final Request request;
  private final Progress progress;
  private final Screen screen;
  private final Optional<AssayModel> model;
  private final Notes shared = new Notes();

  private DecodeJob(Request request, Progress progress) {
    this.request = request;
    this.progress = progress;
    Screen stored = request.screen();
    List<BigInteger> notTested =
        InputException.about(
            Inputs.NOT_TESTED,
            () ->
                request.labels(Inputs.NOT_TESTED, stored.items()).stream()
                    .map(label -> stored.items().require(label, "sample"))
                    .toList());
    if (!notTested.isEmpty()
        && !Decoders.canScan(stored.items().size(), stored.design().maxPoolsPerItem())) {
      throw new InputException(
          Inputs.NOT_TESTED, "the design is too large for ", Inputs.NOT_TESTED);
    }
    screen = stored.alsoUntested(notTested);
    if (screen.items().size().equals(BigInteger.valueOf(screen.untested().cardinality()))) {
      throw new InputException(
          Inputs.NOT_TESTED, "no sample reached a pool, so there is nothing to decode");
    }
    model =
        AssayOptions.model(
            request.options(),
            PastCts.of(request, shared),
            stored.model(),
            stored.items().size(),
            stored.design().spec().maxDefectives(),
            shared);
    if (model.isEmpty() && request.options().has(AssayOptions.PREVALENCE)) {
      throw AssayOptions.needsAssay(AssayOptions.PREVALENCE);
    }
    if (model.isPresent()
        && !NoisyDecoder.canDecode(
            model.get().problem(screen.items().size()), screen.design().maxPoolsPerItem())) {
      throw new InputException(
          AssayOptions.SENSITIVITY,
          "the design is too large to decode with probabilities: the limits are two million samples"
              + " (100,000 under dilution) and 20 million transfers");
    }
    if (!screen.untested().isEmpty()) {
      shared.add(
          "Not tested, as they never reached their pools: "
              + InputException.few(screen.itemNames(screen.untestedItems()))
              + ". Each needs a test of its own.");
    }
  }

  public static Verdicts run(Request request, Progress progress) {
    List<Source> files = request.files(Inputs.RESULTS);

    if (files.isEmpty() != request.has(Inputs.POSITIVE)) {
      throw new InputException(Inputs.RESULTS, "give either a results file or ", Inputs.POSITIVE);
    }
    DecodeJob job = new DecodeJob(request, progress);
    List<ResultOptions> targets =
        ResultOptions.forEachTarget(
            request.options(), job.model.flatMap(known -> known.assay().ctModel()).isPresent());
    if (files.isEmpty() && targets.size() > 1) {
      throw new InputException(
          Inputs.RESULTS, "several targets need a results file; ", Inputs.POSITIVE, " is for one");
    }
    request.admit((double) files.size() * targets.size(), Request.Quantity.FILES, Inputs.RESULTS);
    return job.decide(files, targets);
  }

  private Verdicts decide(List<Source> files, List<ResultOptions> targets) {
    request
        .options()
        .get(ReportFormat.REPORT)
        .ifPresent(format -> format.checkSize(screen.items().size()));
    String code = DesignFile.runCode(screen);
    List<Source> repeats = request.files(Inputs.REPEATS);
    List<Source> retests = request.files(Inputs.RETESTS);
    List<TargetReading> readings =
        targets.stream()
            .map(
                options ->
                    new TargetReading(
                            request, screen, options, new RunRecord(code, options), shared)
                        .read(files, repeats, retests))
            .toList();
    // The targets share their wells, so a control that reads wrongly for one puts all in doubt.
    boolean wrong =
        readings.stream()
            .anyMatch(reading -> reading.run.controls().stream().anyMatch(ControlCheck::isWrong));
    boolean ignored = request.options().isOn(ControlOptions.IGNORE_CONTROLS);
    Engine engine =
        new Engine(
            screen.design(), model.map(known -> known.problem(screen.items().size())), progress);
    List<String> overrides = new ArrayList<>(targets.get(0).overrides().describe());
    if (ignored) {
      overrides.add(
          wrong
              ? "A control read wrongly, and that was ignored."
              : "The controls were to be ignored, but none read wrongly.");
    }
    if (!model.equals(screen.model())) {
      overrides.add("The model of the assay was given at decoding, and is not the design file's.");
    }
    return new Verdicts(
        readings.stream()
            .map(reading -> conclude(engine, reading, ignored || !wrong, !retests.isEmpty()))
            .toList(),
        code,
        overrides);
  }

  private Verdict conclude(
      Engine engine, TargetReading reading, boolean controlsHold, boolean hasRetestFiles) {
    RunRecord run = reading.run;
    Observations seen = reading.observations(controlsHold);
    Conclusion conclusion = engine.conclude(seen);
    // Probabilities may ask for other samples after each result, so only a fixed list can be
    // incomplete.
    Conclusion byPools =
        model.isEmpty() && (hasRetestFiles || !run.retests().isEmpty())
            ? engine.conclude(seen.withRetests(Map.of()))
            : conclusion;
    if (hasRetestFiles) {
      List<BigInteger> missing =
          byPools.retest().stream()
              .filter(
                  item ->
                      run.retests().containsKey(item)
                          ? run.retests().get(item).call() == Call.MISSING
                          : model.isEmpty() && !screen.isUntested(item))
              .toList();
      if (!missing.isEmpty()) {
        throw new InputException(
            Inputs.RETESTS,
            "missing retest result for "
                + InputException.few(screen.itemNames(missing))
                + reading.options.target().map(name -> " (" + name + ")").orElse("")
                + "; enter it, or mark it failed");
      }
    }
    if (!run.retests().isEmpty() && controlsHold && model.isEmpty() && !byPools.othersCleared()) {
      run.notes()
          .warn("The retests were not used, as round one leaves no list of samples to retest.");
    }
    conclusion
        .contradicted()
        .forEach(
            pool ->
                run.notes()
                    .warn(
                        "Pool "
                            + screen.pools().get(pool)
                            + " was not suspect, yet its repeat differs, so it counts as failed."));
    conclusion
        .chances()
        .map(known -> known.assessment().prevalence())
        .filter(used -> used > model.orElseThrow().prevalence())
        .ifPresent(
            used ->
                run.notes()
                    .warn(
                        "The results show far more positives than the stated "
                            + Numerals.percent(model.orElseThrow().prevalence())
                            + ", so a prevalence of "
                            + Numerals.percent(used, 1)
                            + " was used. If that is a surprise, look for contamination."));
    if (model.flatMap(known -> known.assay().ctModel()).isPresent()
        && seen.cts().isEmpty()
        && !seen.first().positivePools().isEmpty()) {
      run.notes()
          .add(
              "The results have no Ct values, so only the calls were used. That takes more"
                  + " retests.");
    }
    return new Verdict(screen, reading.options.target().orElse(""), model, conclusion, run);
  }
}
