package dev.cgt.lab.job;

import dev.cgt.api.Guarantee;
import dev.cgt.api.Objective;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.runner.Candidate;
import dev.cgt.runner.NoDesignException;
import dev.cgt.runner.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What one change to a request would buy.
 *
 * @param gains the changes that would more than halve the tests
 * @param overflow what is known of a separable design's risk, if the design is one
 */
public record Advice(List<Gain> gains, Optional<Overflow> overflow) {
  private static final double MOST_ITEMS_FOR_TWO_ROUNDS = 1e10;

  /** With an assay each try takes a simulation, so a limit is tried only if it is this tight. */
  private static final double TIGHT_POOL = 0.08;

  /** A change that can be made with one option. */
  public enum Change {
    TWO_ROUNDS,
    TWO_ROUNDS_ON_AVERAGE,
    LARGER_POOLS,
    MORE_POOLS_PER_ITEM,
    NO_ERRORS
  }

  public record Gain(Change change, Proposal proposal) {}

  /**
   * Of so many random sets of d + 1 positives, those that were decoded as fewer, and those in which
   * an innocent sample was named.
   *
   * @param safe the best design that notices, if there is one
   */
  public record Overflow(int trials, int unnoticed, int namingInnocent, Optional<Proposal> safe) {}

  public static Advice on(Selector selector, Problem problem, Optional<Proposal> chosen) {
    double cost = chosen.map(proposal -> cost(proposal, problem)).orElse(Double.POSITIVE_INFINITY);
    List<Gain> gains = new ArrayList<>();
    for (Change change : Change.values()) {
      Optional<Problem> changed = changed(problem, change);
      // No change can halve a count that is already within twice the lower bound.
      if (changed.isPresent() && (problem.assay().isPresent() || cost > 2 * information(problem))) {
        selector
            .select(changed.get())
            .best()
            .filter(best -> 2 * cost(best, changed.get()) < cost)
            .ifPresent(best -> gains.add(new Gain(change, best)));
      }
    }
    return new Advice(
        gains,
        chosen
            .filter(proposal -> proposal.guarantee() == Guarantee.SEPARABLE)
            .map(
                proposal ->
                    OverflowRisk.of(selector, proposal, cheapestThatNotices(selector, problem))));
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

  private static Optional<Problem> changed(Problem problem, Change change) {
    boolean exact = problem.assay().isEmpty();
    boolean retestable = exact && problem.items().doubleValue() <= MOST_ITEMS_FOR_TWO_ROUNDS;
    boolean applies =
        switch (change) {
          case TWO_ROUNDS ->
              retestable && problem.maxRounds() == 1 && problem.objective() == Objective.WORST_CASE;
          case TWO_ROUNDS_ON_AVERAGE ->
              retestable
                  && (problem.maxRounds() == 1 || problem.objective() == Objective.WORST_CASE);
          case LARGER_POOLS ->
              problem.maxPoolSize().isPresent()
                  && (exact
                      || (double) problem.maxPoolSize().getAsLong()
                              * problem.prevalence().orElseThrow()
                          < TIGHT_POOL);
          case MORE_POOLS_PER_ITEM ->
              problem.maxPoolsPerItem().isPresent()
                  && (exact || problem.maxPoolsPerItem().getAsInt() <= 2);
          case NO_ERRORS -> problem.errors() > 0;
        };
    Problem.Builder other = problem.toBuilder();
    return !applies
        ? Optional.empty()
        : Optional.of(
            (switch (change) {
                  case TWO_ROUNDS -> other.maxRounds(2);
                  case TWO_ROUNDS_ON_AVERAGE -> other.maxRounds(2).objective(Objective.EXPECTED);
                  case LARGER_POOLS -> other.anyPoolSize();
                  case MORE_POOLS_PER_ITEM -> other.anyPoolsPerItem();
                  case NO_ERRORS -> other.errors(0);
                })
                .build());
  }

  /**
   * Only a scheme whose separable design leads could reply otherwise, so no other is asked again.
   */
  private static Optional<Proposal> cheapestThatNotices(Selector selector, Problem problem) {
    Problem noticing = problem.toBuilder().detectOverflow(true).build();
    for (Candidate candidate : selector.select(problem).candidates()) {
      Proposal proposal = candidate.proposal();
      if (proposal.guarantee() != Guarantee.SEPARABLE) {
        if (candidate.isSelectable()) {
          return Optional.of(proposal);
        }
      } else if (canMeet(selector, noticing, proposal.scheme())) {
        return selector.select(noticing).best();
      }
    }
    return Optional.empty();
  }

  private static boolean canMeet(Selector selector, Problem problem, String scheme) {
    try {
      selector.propose(problem, scheme);
      return true;
    } catch (NoDesignException declined) {
      return false;
    }
  }
}
