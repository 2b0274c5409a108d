package dev.cgt.runner;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Objective;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * Works out the {@link Advice} on one design, by asking for the designs of neighbouring problems.
 */
record Adviser(
    Function<Problem, Selection> select,
    BiFunction<Problem, String, Optional<Proposal>> propose,
    Function<DesignSpec, Design> restore) {
  private static final double USUAL_RETEST_CHANCE = 1e-6;

  /** With an assay each try takes a simulation, so a limit is tried only if it is this tight. */
  private static final double TIGHT_POOL = 0.08;

  private static final double[] USUAL_DETECTIONS = {0.99, 0.98, 0.95, 0.9, 0.85, 0.8, 0.5};

  Advice on(Problem problem, Optional<Proposal> chosen) {
    double cost = chosen.map(proposal -> cost(proposal, problem)).orElse(Double.POSITIVE_INFINITY);
    List<Selection> alternatives = new ArrayList<>();
    // No change can halve a count that is already within twice the lower bound.
    if (problem.assay().isPresent() || cost > 2 * information(problem)) {
      // Fewer retests at worst, or none at all, cost no less than two rounds do on average.
      boolean retestsPay =
          problem.assay().isEmpty()
              && select
                  .apply(onAverage(problem))
                  .best()
                  .filter(best -> 2 * best.expectedTests() < cost)
                  .isPresent();
      for (Problem changed : changes(problem, retestsPay)) {
        Selection other = select.apply(changed);
        if (other.best().isPresent() && 2 * cost(other.best().get(), changed) < cost) {
          alternatives.add(other);
        }
      }
    }
    boolean separable = chosen.isPresent() && chosen.get().guarantee() == Guarantee.SEPARABLE;
    return new Advice(
        alternatives,
        Rating.isDiluted(problem) ? dorfman(problem) : List.of(),
        separable ? OverflowRisk.of(restore, chosen.orElseThrow()) : OverflowRisk.Trials.NONE,
        separable
            ? select.apply(problem.toBuilder().detectOverflow(true).build()).best()
            : Optional.empty());
  }

  private static Problem onAverage(Problem problem) {
    return problem.toBuilder().maxRounds(2).objective(Objective.EXPECTED).build();
  }

  private static double cost(Proposal proposal, Problem problem) {
    return problem.objective() == Objective.EXPECTED
        ? proposal.expectedTests()
        : (double) proposal.tests();
  }

  /** A floor under the bits that it takes to name the positives. */
  private static double information(Problem problem) {
    double items = problem.items().doubleValue();
    double positives =
        problem.prevalence().isPresent()
            ? items * problem.prevalence().getAsDouble()
            : problem.maxDefectives();
    return positives * Math.log(items / positives) / Math.log(2);
  }

  private static List<Problem> changes(Problem problem, boolean retestsPay) {
    boolean exact = problem.assay().isEmpty();
    boolean worstCase = problem.objective() == Objective.WORST_CASE;
    List<Problem> changes = new ArrayList<>();
    if (retestsPay && problem.maxRounds() == 1 && problem.retestChance().isEmpty()) {
      changes.add(problem.toBuilder().retestChance(USUAL_RETEST_CHANCE).build());
    }
    if (retestsPay && problem.maxRounds() == 1 && worstCase) {
      changes.add(problem.toBuilder().maxRounds(2).build());
    }
    if (retestsPay && (problem.maxRounds() == 1 || worstCase)) {
      changes.add(onAverage(problem));
    }
    if (problem.maxPoolSize().isPresent()
        && (exact
            || (double) problem.maxPoolSize().getAsLong() * problem.prevalence().orElseThrow()
                < TIGHT_POOL)) {
      changes.add(problem.toBuilder().anyPoolSize().build());
    }
    if (problem.maxPoolsPerItem().isPresent()
        && (exact || problem.maxPoolsPerItem().getAsInt() <= 2)) {
      changes.add(problem.toBuilder().anyPoolsPerItem().build());
    }
    if (problem.errors() > 0) {
      changes.add(problem.toBuilder().errors(0).build());
    }
    return changes;
  }

  /** Lowers the detection until the pools stop growing. */
  private List<Proposal> dorfman(Problem problem) {
    List<Proposal> ladder = new ArrayList<>();
    Optional<BigInteger> largest =
        propose
            .apply(problem.toBuilder().minDetection(0.01).build(), "dorfman")
            .map(Proposal::largestPool);
    for (double detection :
        DoubleStream.concat(
                DoubleStream.of(problem.minDetection()),
                Arrays.stream(USUAL_DETECTIONS).filter(usual -> usual < problem.minDetection()))
            .toArray()) {
      Optional<Proposal> next =
          propose.apply(problem.toBuilder().minDetection(detection).build(), "dorfman");
      next.filter(
              proposal ->
                  ladder.stream().noneMatch(earlier -> earlier.spec().equals(proposal.spec())))
          .ifPresent(ladder::add);
      if (next.map(Proposal::largestPool).equals(largest)) {
        break;
      }
    }
    return ladder;
  }
}
