package dev.cgt.lab.results;

import dev.cgt.files.Call;
import dev.cgt.files.InputException;
import dev.cgt.files.Message;
import dev.cgt.files.options.ResultOptions;
import dev.cgt.files.read.results.Measurement;
import dev.cgt.files.read.results.ResultSheet;
import dev.cgt.files.table.Source;
import dev.cgt.lab.Screen;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Reads the results of testing single samples into a run's record. */
public final class Retests {
  private Retests() {}

  /** A later file may bring the result of a retest that failed in an earlier one. */
  public static void read(Screen screen, Source file, ResultOptions options, RunRecord run) {
    ResultSheet sheet = ResultSheet.ofSamples(file, options.forRetests());
    run.add(sheet, sheet.column(false), "retested samples");
    run.checkCode(sheet, false);
    Replicates<BigInteger> results =
        new Replicates<>(
            options, item -> "sample " + InputException.quote(screen.items().get(item)));
    List<Measurement> controls = new ArrayList<>();
    for (Measurement read : sheet.measurements()) {
      Measurement one = read.against(screen.items(), options.overrides());
      if (one.isControl()) {
        controls.add(one);
      } else if (!one.isUnusedWell(one.key())) {
        results.add(
            screen
                .items()
                .find(one.key())
                .orElseThrow(
                    () ->
                        PoolResults.unknownLabel(
                            one.where() + ": " + screen.items().unknown(one.key(), "sample"),
                            one.key(),
                            Message.of())),
            one);
      }
    }
    run.setAside(controls);
    results.merge(
        run.notes(),
        (item, call) -> add(screen, item, new RunRecord.Test(call, results.all(item)), run));
  }

  /** With several targets, a label is written as TARGET:SAMPLE. */
  public static void ofLabels(
      Screen screen, List<String> labels, Call call, ResultOptions options, RunRecord run) {
    for (String label : labels) {
      Predicate<String> isFor =
          target ->
              label.regionMatches(true, 0, target + ":", 0, target.length() + 1)
                  && screen.items().find(label).isEmpty();
      Optional<String> own =
          options.target().filter(isFor).map(target -> label.substring(target.length() + 1));
      if (own.isPresent() || options.otherTargets().isEmpty()) {
        add(
            screen,
            screen.items().require(own.orElse(label), "sample"),
            new RunRecord.Test(call, List.of()),
            run);
      } else if (options.otherTargets().stream().noneMatch(isFor)) {
        throw new InputException(
            "a retest belongs to one target; write it as "
                + InputException.quote(options.target().orElseThrow() + ":" + label));
      }
    }
  }

  private static void add(Screen screen, BigInteger item, RunRecord.Test test, RunRecord run) {
    run.retests()
        .merge(
            item,
            test,
            (earlier, later) -> {
              if (earlier.isValid() && later.isValid() && earlier.call() != later.call()) {
                throw new InputException(
                    "a retest is both positive and negative: "
                        + InputException.quote(screen.items().get(item)));
              }
              return later.call().compareTo(earlier.call()) < 0 ? later : earlier;
            });
  }

  /** Counts the retests, and warns of each that failed or that lies near the cutoff. */
  public static void review(Screen screen, RunRecord run) {
    ToLongFunction<Call> count =
        call -> run.retests().values().stream().filter(test -> test.call() == call).count();
    run.count(
        "retest",
        count.applyAsLong(Call.POSITIVE),
        count.applyAsLong(Call.NEGATIVE),
        count.applyAsLong(Call.FAILED));
    warn(
        screen,
        run,
        test -> test.call() == Call.FAILED,
        "These retests failed, and say nothing: ",
        ". Run them again.");
    warn(
        screen,
        run,
        RunRecord.Test::nearCutoff,
        "Retests within a cycle of the cutoff: ",
        ". Look at these curves.");
  }

  private static void warn(
      Screen screen, RunRecord run, Predicate<RunRecord.Test> applies, String start, String end) {
    List<String> entries =
        run.retests().entrySet().stream()
            .filter(one -> applies.test(one.getValue()))
            .map(one -> screen.items().get(one.getKey()) + " (" + one.getValue().value() + ")")
            .toList();
    if (!entries.isEmpty()) {
      run.notes().warn(start + InputException.few(entries) + end);
    }
  }
}
