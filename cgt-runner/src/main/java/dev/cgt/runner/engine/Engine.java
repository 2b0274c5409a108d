package dev.cgt.runner.engine;

import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.Problem;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A function from a design, a model and all observations so far to a conclusion. It has no rounds
 * of its own: call it again after each new observation. It is not thread-safe.
 */
public final class Engine {
  private final Design design;
  private final Optional<Problem> model;
  private final Progress progress;
  private Set<BigInteger> leftOut = Set.of();
  private Rule rule;

  /**
   * A problem with an assay makes it reason by probabilities; otherwise it goes by the design's
   * guarantee.
   *
   * @throws IllegalArgumentException if the design is too large for that assay
   */
  public Engine(Design design, Optional<Problem> model, Progress progress) {
    this.design = design;
    this.model = model.filter(problem -> problem.assay().isPresent());
    this.progress = progress;
    rule = ruleFor(design);
  }

  private Rule ruleFor(Design pooled) {
    return model.isPresent()
        ? new ProbableRule(pooled, model.get().toBuilder().items(pooled.spec().items()).build())
        : new ExactRule(pooled, progress);
  }

  /**
   * Throws IllegalArgumentException if all items are untested, or some are in a design that is too
   * large to scan.
   */
  public Conclusion conclude(Observations seen) {
    if (!seen.controlsHold()) {
      return Conclusion.inconsistent(
          Conclusion.Ground.WRONG_CONTROL, seen.first(), List.of(), List.of());
    }
    Untested untested = new Untested(design, seen);
    if (!leftOut.equals(seen.untested())) {
      rule = ruleFor(untested.pooledDesign());
      leftOut = Set.copyOf(seen.untested());
    }
    Observations pooled = untested.pooledObservations();
    Conclusion reasoned = rule.conclude(pooled);
    return untested.complete(isSettled(reasoned) ? close(reasoned, pooled) : reasoned);
  }

  /**
   * Retests of items that are less likely than an untested one will explain no pool, so the check
   * need not wait for them.
   */
  private static boolean isSettled(Conclusion known) {
    return known.status() == Decoding.Status.IDENTIFIED
        || known
            .chances()
            .filter(
                chances ->
                    known.retest().stream()
                        .allMatch(
                            item ->
                                chances.probability(item.longValue())
                                    < chances.assessment().prevalence()))
            .isPresent();
  }

  /**
   * The closing check. The rule runs its triage on everything known, and {@link Untested} keeps an
   * answer open until every item is tested. What is left to check is that the positives explain the
   * results. If they do not, the doubtful pools are repeated, once each.
   */
  private Conclusion close(Conclusion answer, Observations seen) {
    if (rule.explains(answer)) {
      return answer;
    }
    List<Integer> doubtful =
        answer.suspectPools().stream().filter(pool -> !seen.repeats().containsKey(pool)).toList();
    return doubtful.isEmpty()
        ? Conclusion.inconsistent(answer.ground(), answer.outcome(), answer.conflicts(), List.of())
        : answer.askingToRepeat(doubtful);
  }

  /**
   * Returns what the design's guarantee alone makes of the pools and the retests, as the API's own
   * type. It needs an engine with no assay.
   */
  public Decoding guaranteed(Observations seen) {
    return ((ExactRule) rule).guaranteed(seen.first(), seen.retested(true), seen.retested(false));
  }
}
