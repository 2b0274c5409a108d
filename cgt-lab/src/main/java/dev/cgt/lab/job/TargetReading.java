package dev.cgt.lab.job;

import dev.cgt.api.Outcome;
import dev.cgt.files.Call;
import dev.cgt.files.InputException;
import dev.cgt.files.Notes;
import dev.cgt.files.Setting;
import dev.cgt.files.options.ResultOptions;
import dev.cgt.files.table.Source;
import dev.cgt.lab.Screen;
import dev.cgt.lab.options.AssayOptions;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.results.PoolResults;
import dev.cgt.lab.results.Retests;
import dev.cgt.lab.results.RunRecord;
import dev.cgt.runner.engine.Observations;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Gathers all that a request says about one target: the pools, their repeats and the retests. */
final class TargetReading {
  final ResultOptions options;
  final RunRecord run;
  private final Request request;
  private final Screen screen;
  private final Map<Integer, RunRecord.Test> repeats = new TreeMap<>();
  private Outcome first = Outcome.of(0, new BitSet());

  TargetReading(
      Request request, Screen screen, ResultOptions options, RunRecord run, Notes shared) {
    this.request = request;
    this.screen = screen;
    this.options = options;
    this.run = run;
    run.notes().addAll(shared);
  }

  TargetReading read(List<Source> files, List<Source> repeatFiles, List<Source> retestFiles) {
    List<String> failed = request.labels(Inputs.FAILED, screen.pools());
    first =
        files.isEmpty()
            ? InputException.about(
                Inputs.POSITIVE,
                () ->
                    PoolResults.ofLabels(
                        screen, request.labels(Inputs.POSITIVE, screen.pools()), failed, run))
            : InputException.about(
                Inputs.RESULTS, () -> PoolResults.read(screen, files, failed, options, run));
    if (run.controls().isEmpty() && !screen.controls().wells().isEmpty()) {
      run.notes()
          .warn(
              "The design reserves control wells, but these results have no controls, so none was"
                  + " checked.");
    }
    for (Source file : repeatFiles) {
      InputException.about(
              Inputs.REPEATS,
              () -> PoolResults.readRepeats(screen, file, options.forRetests(), run))
          .forEach(
              (pool, test) ->
                  repeats.merge(pool, test, (earlier, later) -> later.isValid() ? later : earlier));
    }
    if (!repeats.isEmpty()) {
      run.notes()
          .add(
              "Repeated: "
                  + InputException.few(
                      repeats.entrySet().stream()
                          .map(
                              one ->
                                  "pool "
                                      + screen.pools().get(one.getKey())
                                      + " ("
                                      + Setting.spelling(one.getValue().call())
                                      + ")")
                          .toList())
                  + ".");
    }
    retestFiles.forEach(
        file -> about(Inputs.RETESTS, () -> Retests.read(screen, file, options, run)));
    about(
        Inputs.RETESTS_POSITIVE,
        () ->
            Retests.ofLabels(
                screen,
                request.labels(Inputs.RETESTS_POSITIVE, screen.items()),
                Call.POSITIVE,
                options,
                run));
    about(
        Inputs.RETESTS_NEGATIVE,
        () ->
            Retests.ofLabels(
                screen,
                request.labels(Inputs.RETESTS_NEGATIVE, screen.items()),
                Call.NEGATIVE,
                options,
                run));
    if (!run.retests().isEmpty()) {
      Retests.review(screen, run);
    }
    run.checkApplied(request.options(), request.has(AssayOptions.PAST_CTS));
    return this;
  }

  private static void about(Setting<?> input, Runnable work) {
    InputException.about(
        input,
        () -> {
          work.run();
          return input;
        });
  }

  Observations observations(boolean controlsHold) {
    Map<Integer, Double> cts = new HashMap<>();
    run.readings()
        .forEach(
            (pool, rows) ->
                new RunRecord.Test(Call.POSITIVE, rows).ct().ifPresent(ct -> cts.put(pool, ct)));
    return new Observations(
        first,
        cts,
        valid(repeats),
        valid(run.retests()),
        Set.copyOf(screen.untestedItems()),
        controlsHold);
  }

  private static <K> Map<K, Observations.Test> valid(Map<K, RunRecord.Test> tests) {
    Map<K, Observations.Test> valid = new HashMap<>();
    tests.forEach(
        (key, test) -> {
          if (test.isValid()) {
            valid.put(key, new Observations.Test(test.call() == Call.POSITIVE, test.ct()));
          }
        });
    return valid;
  }
}
