package dev.cgt.lab.report;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Objective;
import dev.cgt.api.OperatingFigures;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.lab.AssayModel;
import dev.cgt.lab.Message;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Screen;
import dev.cgt.lab.job.StatedProblem;
import dev.cgt.lab.options.ProblemOptions;
import dev.cgt.runner.Verification;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** What designs and their checks mean, in words for people who are not mathematicians. */
public final class Sentences {
  private Sentences() {}

  public static String problem(StatedProblem stated) {
    Problem problem = stated.problem();
    if (problem.assay().isPresent()) {
      return Numerals.count(problem.items(), "sample")
          + ", with "
          + model(AssayModel.of(problem).orElseThrow())
          + ". At least "
          + Numerals.percent(problem.minDetection())
          + " of the positives must be found.";
    }
    String bound = "at most " + Numerals.count(problem.maxDefectives(), "positive");
    String text = Numerals.count(problem.items(), "sample") + ", " + bound;
    return problem.prevalence().isEmpty()
        ? text + "."
        : text
            + ". At a prevalence of "
            + Numerals.percent(problem.prevalence().getAsDouble())
            + ", that bound holds with "
            + Numerals.percent(stated.confidence())
            + " confidence.";
  }

  public static String model(AssayModel model) {
    return "a prevalence of "
        + Numerals.percent(model.prevalence(), 4)
        + ", a sensitivity of "
        + Numerals.percent(model.assay().sensitivity())
        + " and a specificity of "
        + Numerals.percent(model.assay().specificity());
  }

  public static String cost(Proposal proposal, Objective objective) {
    BigInteger items = proposal.spec().items();
    if (proposal.figures().isPresent()) {
      return Numerals.count(proposal.pools(), "pool")
          + " and then retests, "
          + mean(proposal.expectedTests())
          + " tests on average, "
          + saving(proposal.expectedTests(), items);
    }
    if (proposal.rounds() == 1) {
      return Numerals.count(proposal.tests(), "test")
          + " in one round, "
          + saving((double) proposal.tests(), items);
    }
    String worst = "up to " + Numerals.count(proposal.tests(), "test");
    boolean byMean = objective == Objective.EXPECTED;
    return Numerals.count(proposal.pools(), "pool")
        + " and then retests, "
        + (byMean
            ? mean(proposal.expectedTests()) + " tests on average (" + worst + ")"
            : worst + " in all")
        + ", "
        + saving(byMean ? proposal.expectedTests() : (double) proposal.tests(), items);
  }

  public static String mean(double tests) {
    return String.format(Locale.ROOT, "%,.1f", tests);
  }

  private static String saving(double tests, BigInteger items) {
    double share = 100 * (1 - tests / items.doubleValue());
    if (share <= 0) {
      return share == 0 ? "the same as testing one by one" : "more than testing one by one";
    }
    return (share > 99.99
            ? "over 99.99"
            : Numerals.plain(
                BigDecimal.valueOf(share).setScale(share > 99 ? 2 : 1, RoundingMode.DOWN)))
        + "% fewer than testing one by one";
  }

  private static String detection(OperatingFigures figures) {
    String found =
        "It finds " + Numerals.percent(figures.detection(), 1) + " of the positives on average";
    return figures.simulatedRuns() == 0
        ? found + ", by calculation."
        : found
            + String.format(
                Locale.ROOT,
                ". Simulated over %,d runs, these figures are within %.1f tests and %.1f percentage"
                    + " points (95%% interval).",
                figures.simulatedRuns(),
                figures.testsError(),
                100 * figures.detectionError());
  }

  public static Message guarantee(Proposal proposal) {
    if (proposal.figures().isPresent()) {
      return Message.of(detection(proposal.figures().get()));
    }
    Message promise = guarantee(proposal.guarantee(), proposal.spec(), proposal.rounds() == 2);
    return proposal.guarantee() == Guarantee.PROBABILISTIC
        ? Message.of(
            promise,
            String.format(Locale.ROOT, " That chance is at most %.2g.", proposal.failureBound()))
        : promise;
  }

  public static Message guarantee(Screen screen) {
    return screen
        .model()
        .map(
            model ->
                Message.of(
                    "It retests enough samples to find "
                        + Numerals.percent(model.minDetection())
                        + " of the positives, at "
                        + model(model)
                        + "."))
        .orElseGet(() -> guarantee(screen.design()));
  }

  public static Message guarantee(Design design) {
    return guarantee(design.guarantee(), design.spec(), design.maxRetests() > 0);
  }

  private static Message guarantee(Guarantee guarantee, DesignSpec spec, boolean retests) {
    String upTo = "up to " + Numerals.count(spec.maxDefectives(), "positive");
    String despite =
        spec.errors() == 0
            ? ""
            : " It corrects " + Numerals.count(spec.errors(), "wrong result") + ".";
    return switch (guarantee) {
      case DISJUNCT ->
          Message.of(
              retests
                  ? "It finds every positive; with more than "
                      + spec.maxDefectives()
                      + " it may need more retests."
                  : "It finds " + upTo + " for certain, and notices if there are more.",
              despite);
      case SEPARABLE ->
          Message.of(
              "It finds " + upTo + " for certain, but more could be mistaken for fewer; ",
              ProblemOptions.DETECT_OVERFLOW,
              " rules that out.",
              despite);
      case PROBABILISTIC ->
          Message.of(
              "It is drawn at random: it never names a wrong sample, but with "
                  + upTo
                  + " there is a small chance of more retests than stated.",
              despite);
      case NONE ->
          Message.of(
              "No guarantee was established for "
                  + upTo
                  + ". Decoding names only the samples that the results prove positive, and asks"
                  + " for retests of the rest.");
    };
  }

  public static String verification(Screen screen, Verification verification) {
    if (verification.counterExample().isPresent()) {
      Verification.CounterExample example = verification.counterExample().get();
      return "Counter-example: the positives "
          + set(screen, example.defectives())
          + " cannot be told from "
          + set(screen, example.confusedWith())
          + (screen.design().spec().errors() > 0 ? ", once results may be wrong." : ".");
    }
    String cases = Numerals.grouped(verification.cases());
    return switch (verification.method()) {
      case PROOF ->
          "Verified by proof, from the pools that each of the "
              + cases
              + " samples shares with every other.";
      case EXHAUSTIVE -> "Verified exhaustively, over " + cases + " cases.";
      case SAMPLING ->
          "Checked by sampling: "
              + cases
              + " random sets of positives all decoded. That is evidence, not proof.";
    };
  }

  private static String set(Screen screen, List<BigInteger> items) {
    return "{" + String.join(", ", screen.itemNames(items)) + "}";
  }
}
