package dev.cgt.lab.job;

import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.lab.Screen;
import dev.cgt.lab.read.results.Retests;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reasons from the design's guarantee, in which no more results are wrong than it corrects. */
record ExactReasoning(Screen screen, Progress progress) implements Reasoning {
  @Override
  public Conclusion conclude(Repeats results, Function<List<BigInteger>, Retests> source) {
    Outcome outcome = results.outcome();
    Decoding first = screen.design().decode(outcome, progress);
    Optional<StrayPool> stray = StrayPool.find(screen, outcome, first, progress);
    Retests retests = Retests.none();
    Conclusion conclusion = Conclusion.of(first);
    if (stray.isPresent()) {
      retests = source.apply(stray.get().nextBest());
      conclusion = stray.get().conclude(retests, results.confirmed().get(stray.get().pool()));
    } else if (first.othersCleared()) {
      retests = source.apply(first.retest());
      if (!retests.isEmpty()) {
        conclusion =
            Conclusion.of(
                Decoders.afterRetests(
                    screen.design(), outcome, first, retests.positive(), retests.negative()));
      }
    }
    return conclusion.isInconsistent()
        ? Conclusion.inconsistent(
            Conclusion.Ground.GUARANTEE,
            conclusion.conflicts(),
            Reversals.suspectPools(screen, outcome, retests, results.confirmed()))
        : conclusion;
  }
}
