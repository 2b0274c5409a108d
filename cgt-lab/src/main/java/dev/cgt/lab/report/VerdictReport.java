package dev.cgt.lab.report;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import dev.cgt.api.Decoding;
import dev.cgt.api.Outcome;
import dev.cgt.lab.Dialect;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Json;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.job.Verdict;
import java.util.ArrayList;
import java.util.List;

/** A decoding in the lab's own labels, with the reasons for it. */
public final class VerdictReport {
  private final Screen screen;
  private final Outcome outcome;
  private final Decoding decoding;
  private final boolean retested;
  private final Notes notes;

  public VerdictReport(Verdict verdict) {
    screen = verdict.screen();
    outcome = verdict.outcome();
    decoding = verdict.decoding();
    retested = verdict.retested();
    notes = verdict.notes();
  }

  public List<String> positives() {
    return screen.itemNames(decoding.defectives());
  }

  public List<String> retests() {
    return screen.itemNames(decoding.retest());
  }

  private List<String> conflictingPools() {
    return screen.poolNames(decoding.conflictingPools().stream().mapToInt(Integer::intValue));
  }

  private boolean isInconsistent() {
    return decoding.status() == Decoding.Status.INCONSISTENT;
  }

  public String headline() {
    return switch (decoding.status()) {
      case IDENTIFIED ->
          decoding.defectives().isEmpty()
              ? "No sample is positive."
              : Numerals.count(decoding.defectives().size(), "positive sample") + " identified.";
      case RETEST ->
          "A second round is needed: retest "
              + Numerals.count(decoding.retest().size(), "sample")
              + ".";
      case TOO_MANY ->
          "Too many positives: this design is for at most "
              + screen.design().spec().maxDefectives()
              + ".";
      case INCONSISTENT -> "The results are inconsistent: no set of samples gives them.";
      case UNDECIDED -> "Undecided: the decoder reached its work limit.";
    };
  }

  public List<String> explanation() {
    List<String> lines = new ArrayList<>();
    int errors = screen.design().spec().errors();
    lines.add(
        switch (decoding.status()) {
          case IDENTIFIED ->
              decoding.defectives().isEmpty()
                  ? "Every sample is cleared."
                  : "That accounts for the results, and every other sample is cleared.";
          case RETEST -> whyRetest() + " Every sample that is not listed is cleared.";
          case TOO_MANY ->
              !decoding.othersCleared()
                  ? "No sample is cleared. Check the results, or pool again for more positives."
                  : decoding.retest().isEmpty()
                      ? "The results still single out each one, and clear every other sample."
                          + " Confirm them, as a wrong result can look the same."
                      : "Retesting the listed samples will finish the job. Every sample that is not"
                          + " listed is cleared.";
          case INCONSISTENT ->
              (retested
                      ? "The retests contradict round one."
                      : "Some result is wrong, or the results belong to another design.")
                  + (conflictingPools().isEmpty()
                      ? ""
                      : " Unexplained pools: " + InputException.few(conflictingPools()) + ".")
                  + " No sample is cleared.";
          case UNDECIDED ->
              "No sample is cleared. Repeat any failed tests, or pool again with another scheme.";
        });
    if (!isInconsistent() && !conflictingPools().isEmpty()) {
      lines.add(
          "Overruled as wrong: "
              + decoding.conflictingPools().stream()
                  .map(
                      pool ->
                          "pool "
                              + screen.pools().get(pool)
                              + " (read as "
                              + (outcome.isPositive(pool) ? "positive)" : "negative)"))
                  .collect(joining(", "))
              + ".");
    }
    if (decoding.othersCleared()) {
      lines.add(
          "This assumes "
              + (decoding.assumesAtMostD()
                  ? "at most "
                      + Numerals.count(screen.design().spec().maxDefectives(), "positive")
                      + ", and "
                  : "")
              + (errors == 0
                  ? "that no result is wrong."
                  : "at most " + Numerals.count(errors, "wrong result") + "."));
    }
    return lines;
  }

  private String whyRetest() {
    if (retested) {
      return "Some samples still have no valid retest.";
    }
    return outcome.isComplete()
        ? "The negative pools do not clear the samples to retest."
        : "With no result for pool "
            + InputException.few(screen.poolNames(outcome.unknownPools().stream()))
            + ", nothing clears the samples to retest.";
  }

  public JsonObject toJson(Dialect dialect) {
    JsonObject report = new JsonObject();
    report.addProperty("status", Setting.spelling(decoding.status()));
    report.add("defectives", Json.array(positives()));
    report.add("retest", Json.array(retests()));
    report.addProperty("othersCleared", decoding.othersCleared());
    report.addProperty("assumesAtMostD", decoding.assumesAtMostD());
    report.add(
        "overruledPools", Json.array(isInconsistent() ? List.<String>of() : conflictingPools()));
    report.add(
        "unexplainedPools", Json.array(isInconsistent() ? conflictingPools() : List.<String>of()));
    report.add("positivePools", Json.array(screen.poolNames(outcome.positivePools().stream())));
    report.add("failedPools", Json.array(screen.poolNames(outcome.unknownPools().stream())));
    report.addProperty("headline", headline());
    report.add("explanation", Json.array(explanation()));
    report.add("reading", Json.array(notes.lines(dialect)));
    report.add("warnings", Json.array(notes.warnings(dialect)));
    return report;
  }
}
