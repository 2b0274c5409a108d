package dev.cgt.lab.report;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.lab.ImportedDesign;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Json;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Options;
import dev.cgt.lab.Screen;
import dev.cgt.lab.read.Reading;
import dev.cgt.lab.read.Retests;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A decoding in the lab's own labels, with the reasons for it. */
public record Verdict(
    Screen screen, Outcome outcome, Decoding decoding, boolean retested, Reading reading) {
  public static Verdict of(Screen screen, Outcome outcome, Reading reading, Progress progress) {
    Verdict strict =
        new Verdict(screen, outcome, screen.design().decode(outcome, progress), false, reading);
    return strict.despiteOneStrayPool(progress).orElse(strict);
  }

  /**
   * A design made elsewhere often has slack that no guarantee states. One stray positive pool is
   * overruled if all d positives are found, and no other set of any size needs so few wrong
   * results.
   */
  private Optional<Verdict> despiteOneStrayPool(Progress progress) {
    if (!(screen.design() instanceof ImportedDesign matrix)
        || matrix.spec().errors() > 0
        || !isInconsistent()
        || conflictingPools().size() != 1) {
      return Optional.empty();
    }
    Design tolerant = matrix.assumingOneWrongResult();
    Decoding answer = tolerant.decode(outcome, progress);
    if (answer.status() != Decoding.Status.IDENTIFIED
        || answer.defectives().size() != matrix.spec().maxDefectives()
        || !answer.conflictingPools().equals(decoding.conflictingPools())) {
      return Optional.empty();
    }
    reading
        .warnings()
        .add(
            "Pool "
                + conflictingPools().get(0)
                + " is positive, but holds none of the samples named. No other answer needs only"
                + " one wrong result, yet a further positive sample with two or more false"
                + " negatives would look the same. Test that pool again before clearing its"
                + " samples.");
    return Optional.of(
        new Verdict(
            new Screen(tolerant, screen.samples(), screen.pools()),
            outcome,
            answer,
            false,
            reading));
  }

  /** Completes the answer. The function is given the samples that were to be retested. */
  public Verdict afterRetests(Function<List<BigInteger>, Retests> source) {
    if (!decoding.othersCleared()) {
      reading
          .warnings()
          .add("The retests were not used, as round one leaves no list of samples to retest.");
      return this;
    }
    Retests retests = source.apply(decoding.retest());
    return new Verdict(
        screen,
        outcome,
        Decoders.afterRetests(
            screen.design(), outcome, decoding, retests.positive(), retests.negative()),
        true,
        reading);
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

  public JsonObject toJson() {
    JsonObject report = new JsonObject();
    report.addProperty("status", Options.spelling(decoding.status()));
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
    report.add("reading", Json.array(reading.notes()));
    report.add("warnings", Json.array(reading.warnings()));
    return report;
  }
}
