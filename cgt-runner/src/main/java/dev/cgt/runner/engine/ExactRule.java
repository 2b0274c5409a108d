package dev.cgt.runner.engine;

import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reasons from the design's guarantee, in which no more results are wrong than it corrects. */
final class ExactRule implements Rule {
  private final Design design;
  private final Progress progress;
  private @Nullable Outcome decoded;
  private Decoding decoding = Decoders.undecided();
  private int mayOverrule;

  ExactRule(Design design, Progress progress) {
    this.design = design;
    this.progress = progress;
  }

  @Override
  public Conclusion conclude(Observations seen) {
    List<Integer> contradicted = new ArrayList<>();
    Repeats results =
        Repeats.apply(
            seen.first(),
            seen.repeats(),
            (outcome, confirmed) -> conclude(new Repeats(outcome, confirmed), seen).suspectPools(),
            contradicted::add);
    return conclude(results, seen).withContradicted(contradicted);
  }

  private Conclusion conclude(Repeats results, Observations seen) {
    Outcome outcome = results.outcome();
    Decoding first = decode(outcome);
    Optional<StrayPool> stray = StrayPool.find(design, outcome, first, progress);
    mayOverrule = stray.map(StrayPool::mostWrong).orElse(design.spec().errors());
    boolean usesRetests = stray.isPresent() || first.othersCleared();
    Set<BigInteger> positive = usesRetests ? seen.retested(true) : Set.of();
    Set<BigInteger> negative = usesRetests ? seen.retested(false) : Set.of();
    Conclusion conclusion =
        stray.isPresent()
            ? stray.get().conclude(positive, negative, results.confirmed().get(stray.get().pool()))
            : Conclusion.of(guaranteed(outcome, positive, negative), outcome);
    return conclusion.isInconsistent()
        ? Conclusion.inconsistent(
            Conclusion.Ground.GUARANTEE,
            outcome,
            conclusion.conflicts(),
            Reversals.suspectPools(design, outcome, positive, negative, results.confirmed()))
        : conclusion;
  }

  /** Retests that find more than d defectives undo whatever was cleared by assuming at most d. */
  Decoding guaranteed(Outcome outcome, Set<BigInteger> positive, Set<BigInteger> negative) {
    Decoding first = decode(outcome);
    if (!first.othersCleared() || (positive.isEmpty() && negative.isEmpty())) {
      return first;
    }
    Decoding after = Decoders.afterRetests(design, outcome, first, positive, negative);
    if (!after.assumesAtMostD() || after.defectives().size() <= design.spec().maxDefectives()) {
      return after;
    }
    Decoding unassuming =
        DesignView.withoutGuarantee(design, design.spec().errors()).decode(outcome, progress);
    return unassuming.othersCleared()
        ? Decoders.afterRetests(design, outcome, unassuming, positive, negative)
        : Decoders.tooMany();
  }

  /** Retests come one at a time, and a large design takes long to decode. */
  private Decoding decode(Outcome outcome) {
    if (!outcome.equals(decoded)) {
      decoding = design.decode(outcome, progress);
      decoded = outcome;
    }
    return decoding;
  }

  @Override
  public boolean explains(Conclusion answer) {
    return answer.conflicts().size() <= mayOverrule;
  }
}
