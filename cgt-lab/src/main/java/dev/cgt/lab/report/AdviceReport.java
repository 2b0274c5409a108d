package dev.cgt.lab.report;

import dev.cgt.api.Proposal;
import dev.cgt.lab.Dialect;
import dev.cgt.lab.Message;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.job.Advice;
import dev.cgt.lab.options.ProblemOptions;
import java.util.List;
import java.util.stream.Stream;

/** Words what one option would buy, and at what price. */
public final class AdviceReport {
  private AdviceReport() {}

  public static List<String> lines(Advice advice, Dialect dialect) {
    return Stream.concat(
            advice.overflow().stream().map(AdviceReport::overflow),
            advice.gains().stream().map(AdviceReport::gain))
        .map(line -> line.in(dialect))
        .toList();
  }

  private static Message gain(Advice.Gain gain) {
    Proposal other = gain.proposal();
    String tests =
        other.expectedTests() < (double) other.tests() && gain.change() != Advice.Change.TWO_ROUNDS
            ? Sentences.mean(other.expectedTests()) + " tests on average"
            : (other.rounds() == 2 ? "at most " : "") + Numerals.count(other.tests(), "test");
    return switch (gain.change()) {
      case TWO_ROUNDS ->
          Message.of(
              "With ",
              ProblemOptions.ROUNDS,
              " 2 it takes " + tests + ". The price is waiting for retests.");
      case TWO_ROUNDS_ON_AVERAGE ->
          Message.of(
              "With ",
              ProblemOptions.ROUNDS,
              " 2 ",
              ProblemOptions.OBJECTIVE,
              " expected it takes "
                  + tests
                  + ". The price is waiting for retests, and up to "
                  + Numerals.count(other.tests(), "test")
                  + " at worst.");
      case LARGER_POOLS ->
          Message.of(
              "Without ",
              ProblemOptions.MAX_POOL_SIZE,
              " it takes "
                  + tests
                  + ". The price is pools of "
                  + Numerals.brief(other.largestPool())
                  + ", which dilute a positive more.");
      case MORE_POOLS_PER_ITEM ->
          Message.of(
              "Without ",
              ProblemOptions.MAX_POOLS_PER_ITEM,
              " it takes "
                  + tests
                  + ". The price is "
                  + Numerals.count(other.maxPoolsPerItem(), "transfer")
                  + " from each sample.");
      case NO_ERRORS ->
          Message.of(
              "Without ",
              ProblemOptions.ERRORS,
              " it takes " + tests + ". The price is that no wrong result is corrected.");
    };
  }

  private static Message overflow(Advice.Overflow overflow) {
    String risk =
        overflow.trials() == 0
            ? ""
            : overflow.unnoticed() == 0
                ? "One extra positive was noticed in all of "
                    + overflow.trials()
                    + " simulated runs, but that is not guaranteed. "
                : "One extra positive went unnoticed in "
                    + overflow.unnoticed()
                    + " of "
                    + overflow.trials()
                    + " simulated runs ("
                    + Numerals.percent((double) overflow.unnoticed() / overflow.trials(), 1)
                    + "), and an innocent sample was named in "
                    + overflow.namingInnocent()
                    + ". ";
    return overflow
        .safe()
        .map(
            safe ->
                Message.of(
                    risk + "With ",
                    ProblemOptions.DETECT_OVERFLOW,
                    " it takes " + Numerals.count(safe.tests(), "test") + ", and always notices."))
        .orElse(Message.of(risk + "No design within these limits always notices."));
  }
}
