package dev.cgt.lab.report;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.cgt.api.Outcome;
import dev.cgt.inference.Assessment;
import dev.cgt.lab.Dialect;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Json;
import dev.cgt.lab.Message;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.job.Conclusion;
import dev.cgt.lab.job.Verdict;
import dev.cgt.lab.options.ControlOptions;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.read.results.ControlCheck;
import dev.cgt.lab.read.results.Measurement;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A verdict in words and in JSON. It decides nothing. */
public final class VerdictReport {
  private static final int MOST_LISTED_POOLS = 100_000;

  private static final int MOST_NAMED_POOLS = 48;
  private static final int MOST_LISTED_SAMPLES = 100_000;
  private static final double NEGLIGIBLE = 1e-4;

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

  public String headline() {
    return switch (conclusion.status()) {
      case IDENTIFIED ->
          conclusion.positives().isEmpty()
              ? "No sample is positive."
              : Numerals.count(conclusion.positives().size(), "positive sample") + " identified.";
      case RETEST ->
          "A second round is needed: retest "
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
              conclusion.positives().isEmpty()
                  ? "Every sample is cleared."
                  : "That accounts for the results, and every other sample is cleared.";
          case RETEST -> whyRetest();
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
      lines.add("Overruled as wrong: " + asRead(conclusion.conflicts()) + ".");
    }
    conclusion
        .assessment()
        .ifPresent(
            assessment -> {
              lines.add(
                  "Positives expected among the cleared samples: "
                      + Numerals.rough(assessment.expectedMissed())
                      + ".");
              if (!conclusion.suspectPools().isEmpty()) {
                lines.add("Probably wrong: " + asRead(conclusion.suspectPools()) + ".");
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
              + ", and that errors are independent: a weak sample that is missed in all its pools"
              + " is beyond any decoder.");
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
            " No few wrong results would explain it, so check the design, the file, the order of"
                + " the wells"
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
              ? "These samples have no valid retest, or the retests made them likely."
              : "Retesting these samples finds "
                  + Numerals.percent(verdict.model().orElseThrow().minDetection())
                  + " of the positives on average.")
          + " Every sample that is not listed is cleared.";
    }
    String reason =
        verdict.retested()
            ? "Some samples still have no valid retest."
            : outcome.isComplete()
                ? "The negative pools do not clear the samples to retest."
                : "With no result for pool "
                    + InputException.few(screen.poolNames(outcome.unknownPools().stream()))
                    + ", nothing clears the samples to retest.";
    return reason + " Every sample that is not listed is cleared.";
  }

  /** What was read for a pool, and what it counts as. */
  public record PoolValue(String pool, String value, String result, boolean nearCutoff) {}

  /** Returns each pool that has a row in a file, unless there are too many to be of use. */
  public List<PoolValue> poolValues() {
    Map<Integer, List<Measurement>> readings = verdict.run().readings();
    return readings.entrySet().stream()
        .limit(readings.size() <= MOST_LISTED_POOLS ? MOST_LISTED_POOLS : 0)
        .map(
            pool ->
                new PoolValue(
                    screen.pools().get(pool.getKey()),
                    pool.getValue().stream().map(Measurement::value).collect(joining(" / ")),
                    outcome.isPositive(pool.getKey())
                        ? "positive"
                        : outcome.isNegative(pool.getKey()) ? "negative" : "failed",
                    pool.getValue().stream().anyMatch(Measurement::nearCutoff)))
        .toList();
  }

  private JsonArray pools(Stream<Integer> pools) {
    return Json.array(screen.poolNames(pools.mapToInt(Integer::intValue)));
  }

  public JsonObject toJson() {
    boolean inconsistent = conclusion.isInconsistent();
    JsonObject report = new JsonObject();
    report.addProperty("status", Setting.spelling(conclusion.status()));
    report.add("defectives", Json.array(verdict.positives()));
    report.add("retest", Json.array(verdict.retests()));
    report.addProperty("othersCleared", conclusion.othersCleared());
    report.addProperty("assumesAtMostD", conclusion.assumesAtMostD());
    report.add(
        "overruledPools", pools(conclusion.conflicts().stream().filter(unused -> !inconsistent)));
    report.add(
        "unexplainedPools", pools(conclusion.conflicts().stream().filter(unused -> inconsistent)));
    report.add("suspectPools", Json.array(verdict.suspectPools()));
    report.add("positivePools", pools(outcome.positivePools().stream().boxed()));
    report.add("failedPools", pools(outcome.unknownPools().stream().boxed()));
    report.add("nearCutoffPools", pools(verdict.run().nearCutoffPools().stream()));
    report.add("values", Json.array(poolValues().stream().map(VerdictReport::toJson)));
    report.add(
        "controls", Json.array(verdict.run().controls().stream().map(VerdictReport::toJson)));
    verdict.run().plate().ifPresent(plate -> report.addProperty("plate", plate.size()));
    conclusion.assessment().ifPresent(assessment -> addProbabilities(report, assessment));
    report.addProperty("headline", headline());
    report.add("explanation", Json.array(explanation()));
    report.add("reading", Json.array(verdict.notes().lines(dialect)));
    report.add("warnings", Json.array(verdict.notes().warnings(dialect)));
    return report;
  }

  /** A very large screen leaves out the samples that are all but cleared. */
  private void addProbabilities(JsonObject report, Assessment assessment) {
    long items = screen.items().size().longValue();
    JsonArray probabilities = new JsonArray();
    for (long item = 0; item < items; item++) {
      if (items <= MOST_LISTED_SAMPLES || assessment.probability(item) >= NEGLIGIBLE) {
        JsonObject json = new JsonObject();
        json.addProperty("item", screen.items().get(item));
        json.addProperty("probability", (float) assessment.probability(item));
        probabilities.add(json);
      }
    }
    report.addProperty("expectedMissed", assessment.expectedMissed());
    report.addProperty("prevalence", assessment.prevalence());
    report.add("probabilities", probabilities);
  }

  /** Returns a sample's probability for people, or nothing if there is none. */
  public Optional<String> probability(BigInteger item) {
    return conclusion
        .assessment()
        .map(assessment -> assessment.probability(item.longValue()))
        .map(chance -> chance < NEGLIGIBLE ? "<0.01%" : Numerals.percent(chance, 2));
  }

  private static JsonObject toJson(PoolValue pool) {
    JsonObject json = new JsonObject();
    json.addProperty("pool", pool.pool());
    json.addProperty("value", pool.value());
    json.addProperty("result", pool.result());
    json.addProperty("nearCutoff", pool.nearCutoff());
    return json;
  }

  private static JsonObject toJson(ControlCheck control) {
    JsonObject json = new JsonObject();
    json.addProperty("name", control.name());
    json.addProperty("where", control.where());
    control.expected().ifPresent(call -> json.addProperty("expected", Setting.spelling(call)));
    json.addProperty("result", Setting.spelling(control.found()));
    json.addProperty("wrong", control.isWrong());
    return json;
  }
}
