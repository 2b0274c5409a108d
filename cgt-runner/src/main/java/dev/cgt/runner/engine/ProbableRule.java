package dev.cgt.runner.engine;

import dev.cgt.api.Assay;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import dev.cgt.inference.Assessment;
import dev.cgt.inference.NoisyDecoder;
import dev.cgt.inference.Readings;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Reasons from each item's probability, for an assay that is sometimes wrong. */
final class ProbableRule implements Rule {
  private static final double RAREST_PLATE = 1.0 / 50;

  private final Design design;
  private final NoisyDecoder decoder;
  private final boolean diluted;

  ProbableRule(Design design, Problem problem) {
    this.design = design;
    decoder = NoisyDecoder.of(design, problem);
    diluted = problem.assay().flatMap(Assay::ctModel).isPresent();
  }

  @Override
  public Conclusion conclude(Observations seen) {
    Readings readings = Readings.of(seen.first());
    seen.cts().forEach(readings::ct);
    seen.repeats().forEach((pool, test) -> readings.repeat(pool, test.positive(), test.ct()));
    seen.retests().forEach((item, test) -> readings.retest(item, test.positive(), test.ct()));
    Assessment found = decoder.decode(readings);
    Outcome outcome = latest(seen);
    // The probabilities of a plate that the model cannot explain mean nothing, and are left out.
    if (found.status() == Decoding.Status.INCONSISTENT) {
      return Conclusion.inconsistent(
          Conclusion.Ground.PROBABILITIES,
          outcome,
          List.of(),
          found.suspectPools().stream().filter(pool -> !seen.repeats().containsKey(pool)).toList());
    }
    // A weak sample that is missing from one of its pools is no wrong result.
    List<Integer> overruled =
        !found.retest().isEmpty()
            ? List.of()
            : Rule.conflicts(design, outcome, found.defectives()).stream()
                .filter(
                    pool ->
                        !diluted || outcome.isPositive(pool) || found.suspectPools().contains(pool))
                .toList();
    return Conclusion.listing(
            Conclusion.Ground.PROBABILITIES,
            outcome,
            found.defectives(),
            found.retest(),
            overruled,
            found.suspectPools())
        .withItems(
            found.status(), found.defectives(), found.retest(), Optional.of(new Chances(found)));
  }

  private static Outcome latest(Observations seen) {
    BitSet positive = seen.first().positivePools();
    BitSet unknown = seen.first().unknownPools();
    seen.repeats()
        .forEach(
            (pool, test) -> {
              unknown.clear(pool);
              positive.set(pool, test.positive());
            });
    return Outcome.of(seen.first().poolCount(), positive, unknown);
  }

  @Override
  public boolean explains(Conclusion answer) {
    return answer.chances().orElseThrow().assessment().plausibility() >= RAREST_PLATE;
  }
}
