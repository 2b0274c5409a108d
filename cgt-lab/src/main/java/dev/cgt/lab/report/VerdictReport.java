package dev.cgt.lab.report;

import static java.util.stream.Collectors.joining;

import dev.cgt.api.Outcome;
import dev.cgt.files.Call;
import dev.cgt.files.Dialect;
import dev.cgt.files.InputException;
import dev.cgt.files.Message;
import dev.cgt.files.Numerals;
import dev.cgt.files.Setting;
import dev.cgt.files.read.results.Measurement;
import dev.cgt.lab.Screen;
import dev.cgt.lab.job.Verdict;
import dev.cgt.lab.job.Verdicts;
import dev.cgt.lab.options.ControlOptions;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.results.RunRecord;
import dev.cgt.runner.engine.Chances;
import dev.cgt.runner.engine.Conclusion;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A verdict in words. It decides nothing. */
public final class VerdictReport {
  private static final int MOST_LISTED_POOLS = 100_000;

  private static final int MOST_NAMED_POOLS = 48;
  static final double NEGLIGIBLE = 1e-4;

  private final Verdict verdict;
  private final Screen screen;
  private final Outcome outcome;
  private final Conclusion conclusion;
  private final Dialect dialect;

  public VerdictReport(Verdict verdict, Dialect dialect) {
    this.verdict = verdict;
    this.dialect = dialect;
    screen = verdict.screen();
    outcome = verdict.outcome();
    conclusion = verdict.conclusion();
  }

  /**
   * Returns each target's lines. A line that all targets share stands once, and any other after its
   * target's name.
   */
  public static List<String> ofEach(Verdicts verdicts, Function<Verdict, List<String>> lines) {
    List<List<String>> each = verdicts.all().stream().map(lines).toList();
    return !verdicts.areSeveral()
        ? each.get(0)
        : IntStream.range(0, each.size())
            .boxed()
            .flatMap(
                index ->
                    each.get(index).stream()
                        .map(
                            line ->
                                each.stream().allMatch(other -> other.contains(line))
                                    ? line
                                    : verdicts.all().get(index).target() + ": " + line))
            .distinct()
            .toList();
  }

  public static String headline(Verdicts verdicts, Dialect dialect) {
    return verdicts.all().stream()
        .map(
            verdict ->
                (verdicts.areSeveral() ? verdict.target() + ": " : "")
                    + new VerdictReport(verdict, dialect).headline())
        .collect(joining(" "));
  }

  public String headline() {
    return switch (conclusion.status()) {
      case IDENTIFIED ->
          conclusion.positives().isEmpty()
              ? "No sample is positive."
              : Numerals.count(conclusion.positives().size(), "positive sample") + " identified.";
      case RETEST ->
          !conclusion.repeatPools().isEmpty()
              ? "Check the plate, and repeat "
                  + Numerals.count(conclusion.repeatPools().size(), "pool")
                  + "."
              : (verdict.retested() ? "Another" : "A second")
                  + " round is needed: retest "
                  + Numerals.count(conclusion.retest().size(), "sample")
                  + ".";
      case TOO_MANY ->
          "Too many positives: this design is for at most "
              + screen.design().spec().maxDefectives()
              + ".";
      case INCONSISTENT ->
          conclusion.ground() == Conclusion.Ground.WRONG_CONTROL
              ? "The run is invalid: a control reads wrongly."
              : conclusion.ground() == Conclusion.Ground.PROBABILITIES
                  ? "The results are inconsistent: the stated assay could hardly have given them."
                  : "The results are inconsistent: no set of samples gives them.";
      case UNDECIDED -> "Undecided: the decoder reached its work limit.";
    };
  }

  public List<String> explanation() {
    List<String> lines = new ArrayList<>();
    lines.add(
        switch (conclusion.status()) {
          case IDENTIFIED ->
              !conclusion.conflicts().isEmpty()
                  ? "Apart from the results below, that accounts for the plate, and every "
                      + (conclusion.positives().isEmpty() ? "" : "other ")
                      + "sample is cleared."
                  : conclusion.positives().isEmpty()
                      ? "Every sample is cleared."
                      : "That accounts for the results, and every other sample is cleared.";
          case RETEST -> conclusion.repeatPools().isEmpty() ? whyRetest() : whyRepeat().in(dialect);
          case TOO_MANY ->
              !conclusion.othersCleared()
                  ? "No sample is cleared. Check the results, or pool again for more positives."
                  : conclusion.retest().isEmpty()
                      ? "The results still single out each one, and clear every other sample."
                          + " Confirm them, as a wrong result can look the same."
                      : "Retesting the listed samples will finish the job. Every sample that is not"
                          + " listed is cleared.";
          case INCONSISTENT -> wayForward().in(dialect);
          case UNDECIDED ->
              "No sample is cleared. Repeat any failed tests, or pool again with another scheme.";
        });
    if (!conclusion.isInconsistent() && !conclusion.conflicts().isEmpty()) {
      lines.add(
          (isDiluted() ? "Overruled, as wrong or as too faint to trace: " : "Overruled as wrong: ")
              + asRead(conclusion.conflicts())
              + ".");
    }
    conclusion
        .chances()
        .filter(unused -> conclusion.othersCleared())
        .map(Chances::assessment)
        .ifPresent(
            assessment -> {
              lines.add(
                  "Positives expected among the cleared samples: "
                      + Numerals.rough(assessment.expectedMissed())
                      + ".");
              if (!conclusion.conflicts().containsAll(conclusion.suspectPools())) {
                lines.add("Possibly wrong: " + asRead(conclusion.suspectPools()) + ".");
              }
            });
    assumptions().ifPresent(lines::add);
    return lines;
  }

  Optional<String> assumptions() {
    if (!conclusion.othersCleared()) {
      return Optional.empty();
    }
    if (verdict.model().isPresent()) {
      return Optional.of(
          "This assumes "
              + Sentences.model(verdict.model().get())
              + (isDiluted()
                  ? "."
                  : Message.of(", and that pools err independently.", Sentences.ignoresDilution())
                      .in(dialect)));
    }
    int errors = screen.design().spec().errors();
    return Optional.of(
        "This assumes "
            + (conclusion.assumesAtMostD()
                ? "at most "
                    + Numerals.count(screen.design().spec().maxDefectives(), "positive")
                    + ", and "
                : "")
            + (conclusion.ground() == Conclusion.Ground.STRAY_POOL
                ? "that no positive sample was missed in more pools than those that are retested"
                    + " would have been."
                : errors == 0
                    ? "that no result is wrong."
                    : "at most " + Numerals.count(errors, "wrong result") + "."));
  }

  private boolean isDiluted() {
    return verdict.model().flatMap(model -> model.assay().ctModel()).isPresent();
  }

  private Message whyRepeat() {
    return Message.of(
        "No positive sample explains "
            + asRead(conclusion.repeatPools())
            + ", and the assay errs that much on fewer than 1 plate in 50. No sample is cleared"
            + " yet. Check that the plate was the right way round and that this is its file. Then"
            + " test these pools again, and give their results with ",
        Inputs.REPEATS,
        ".");
  }

  private String asRead(List<Integer> pools) {
    return pools.stream()
            .limit(MOST_NAMED_POOLS)
            .map(
                pool ->
                    "pool "
                        + screen.pools().get(pool)
                        + " (read as "
                        + (outcome.isPositive(pool) ? "positive)" : "negative)"))
            .collect(joining(", "))
        + (pools.size() > MOST_NAMED_POOLS
            ? " and " + (pools.size() - MOST_NAMED_POOLS) + " more"
            : "");
  }

  private Message wayForward() {
    if (conclusion.ground() == Conclusion.Ground.WRONG_CONTROL) {
      return Message.of(
          "No sample is cleared. Run the plate again; or, if you know why the control failed, give"
              + " ",
          ControlOptions.IGNORE_CONTROLS,
          ".");
    }
    String start =
        (verdict.retested()
                ? "The retests contradict round one."
                : "Some result is wrong, or the results belong to another design.")
            + " No sample is cleared.";
    return conclusion.suspectPools().isEmpty()
        ? Message.of(
            start,
            " No few wrong results would explain it, so run the plate again, or check the design,"
                + " the file, the order of the wells"
                + (verdict.model().isPresent()
                    ? " and the stated prevalence."
                    : " and the controls."))
        : Message.of(
            start,
            " Most likely wrong: "
                + asRead(conclusion.suspectPools())
                + ". Test these pools again, and give their results with ",
            Inputs.REPEATS,
            ".");
  }

  private String whyRetest() {
    if (conclusion.ground() == Conclusion.Ground.STRAY_POOL) {
      return "The samples named do not explain "
          + asRead(conclusion.suspectPools())
          + ". Either that result is wrong, or a further positive was missed in its other pools;"
          + " the samples to retest are the likeliest. The others are cleared once those have a"
          + " result.";
    }
    if (conclusion.ground() == Conclusion.Ground.PROBABILITIES) {
      return (verdict.retested()
              ? "These samples have no valid retest, or the retests have made them more likely."
              : "Retesting these samples finds "
                  + Numerals.percent(verdict.model().orElseThrow().minDetection())
                  + " of "
                  + Sentences.counted(verdict.model().orElseThrow())
                  + ", on average.")
          + " Every sample that is not listed is cleared.";
    }
    String reason =
        conclusion.retest().stream().allMatch(screen::isUntested)
            ? "These samples never reached their pools."
            : verdict.retested()
                ? "Some samples still have no valid retest."
                : outcome.isComplete()
                    ? "The negative pools do not clear the samples to retest."
                    : "With no result for pool "
                        + InputException.few(screen.poolNames(outcome.unknownPools().stream()))
                        + ", nothing clears the samples to retest.";
    return reason + " Every sample that is not listed is cleared.";
  }

  /** What was read for a pool or a retest, and what it counts as. */
  public record Value(
      String label, String value, String result, boolean nearCutoff, String remark) {
    static Value of(String label, RunRecord.Test test) {
      return new Value(
          label, test.value(), Setting.spelling(test.call()), test.nearCutoff(), test.remark());
    }
  }

  /** Returns each pool that has a row in a file, unless there are too many to be of use. */
  public List<Value> poolValues() {
    Map<Integer, List<Measurement>> readings = verdict.run().readings();
    return readings.entrySet().stream()
        .limit(readings.size() <= MOST_LISTED_POOLS ? MOST_LISTED_POOLS : 0)
        .map(
            pool ->
                Value.of(
                    screen.pools().get(pool.getKey()),
                    new RunRecord.Test(
                        outcome.isPositive(pool.getKey())
                            ? Call.POSITIVE
                            : outcome.isNegative(pool.getKey()) ? Call.NEGATIVE : Call.FAILED,
                        pool.getValue())))
        .toList();
  }

  public List<Value> retestValues() {
    return verdict.run().retests().entrySet().stream()
        .map(one -> Value.of(screen.items().get(one.getKey()), one.getValue()))
        .toList();
  }

  /** Returns a sample's probability for people, or nothing if there is none. */
  public Optional<String> probability(BigInteger item) {
    return conclusion
        .chances()
        .map(chances -> chances.probability(item.longValue()))
        .map(chance -> chance < NEGLIGIBLE ? "<0.01%" : Numerals.percent(chance, 2));
  }

  /** Returns the Ct that a positive sample would read alone, where dilution is modelled. */
  public Optional<String> estimatedCt(BigInteger item) {
    return conclusion
        .chances()
        .flatMap(
            chances ->
                chances.estimatedCt(item.longValue()).stream()
                    .mapToObj(ct -> String.format(Locale.ROOT, "%.1f", ct))
                    .findFirst());
  }
}
