package dev.cgt.lab;

import dev.cgt.api.Design;
import dev.cgt.api.Limits;
import dev.cgt.api.Objective;
import dev.cgt.api.Problem;
import dev.cgt.runner.NoDesignException;
import dev.cgt.runner.Selector;
import java.math.BigInteger;
import java.util.Optional;

/** Turns options into a problem, and a problem into a design. */
public final class Problems {
  private static final double USUAL_CONFIDENCE = 0.99;

  private Problems() {}

  /** Returns the samples that -n counts, for a request with no sample sheet. */
  public static Samples numberedSamples(Options options) {
    BigInteger items =
        options
            .whole(Setting.N)
            .orElseThrow(
                () ->
                    new InputException(
                        Setting.N,
                        "give the number of samples with -n, or a sample sheet with --samples"));
    if (items.signum() <= 0) {
      throw options.invalid(Setting.N, "must be at least 1");
    }
    if (items.compareTo(Limits.maxItems()) > 0) {
      throw options.invalid(Setting.N, "must be within the limit of 10^150");
    }
    return Samples.of(Labels.numbered(items));
  }

  public static Problem of(Samples samples, Options options) {
    if (options.has(Setting.N) && !samples.labels().isNumbered()) {
      throw new InputException(Setting.N, "give -n or a sample sheet, not both");
    }
    Problem.Builder problem = Problem.builder(samples.labels().size());
    setDefectives(problem, options);
    // Naming a two-round scheme admits it.
    problem.maxRounds(
        options
            .choice(Setting.ROUNDS)
            .map(Integer::parseInt)
            .orElse(options.has(Setting.SCHEME) ? 2 : 1));
    problem.detectOverflow(options.isOn(Setting.DETECT_OVERFLOW));
    problem.errors(errors(options));
    options.whole(Setting.MAX_POOL_SIZE, 1, Long.MAX_VALUE).ifPresent(problem::maxPoolSize);
    options
        .whole(Setting.MAX_POOLS_PER_ITEM, 1, Integer.MAX_VALUE)
        .map(Long::intValue)
        .ifPresent(problem::maxPoolsPerItem);
    options.whole(Setting.SEED, Long.MIN_VALUE, Long.MAX_VALUE).ifPresent(problem::seed);
    options
        .choice(Setting.OBJECTIVE)
        .filter("expected"::equals)
        .ifPresent(unused -> problem.objective(Objective.EXPECTED));
    return problem.build();
  }

  private static void setDefectives(Problem.Builder problem, Options options) {
    if (options.has(Setting.D) == options.has(Setting.PREVALENCE)) {
      throw new InputException(
          Setting.D, "give either the most positives with -d, or a rate with --prevalence");
    }
    if (options.has(Setting.D)) {
      if (options.has(Setting.CONFIDENCE)) {
        throw new InputException(
            Setting.CONFIDENCE, "--confidence goes with --prevalence, not with -d");
      }
      problem.maxDefectives(defectives(options));
      return;
    }
    try {
      problem.prevalence(options.share(Setting.PREVALENCE).orElseThrow(), confidence(options));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Setting.PREVALENCE, e.getMessage() + "; split the samples into batches");
    }
  }

  public static double confidence(Options options) {
    return options.share(Setting.CONFIDENCE).orElse(USUAL_CONFIDENCE);
  }

  public static int defectives(Options options) {
    return options
        .whole(Setting.D, 1, Limits.maxDefectives())
        .orElseThrow(() -> new InputException(Setting.D, "give the most positives with -d"))
        .intValue();
  }

  public static int errors(Options options) {
    return options.whole(Setting.ERRORS, 0, Limits.maxErrors()).orElse(0L).intValue();
  }

  /** Builds the design of the scheme that the options name, or else the best one. */
  public static Design design(Selector selector, Problem problem, Options options) {
    Optional<String> scheme = options.text(Setting.SCHEME);
    try {
      return scheme.isPresent() ? selector.design(problem, scheme.get()) : selector.design(problem);
    } catch (NoDesignException e) {
      throw new InputException(
          scheme.isPresent() ? Setting.SCHEME : Setting.D,
          e.getMessage() + "; compare shows what each scheme can do");
    }
  }
}
