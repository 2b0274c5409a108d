package dev.cgt.inference;

import dev.cgt.api.OperatingFigures;
import dev.cgt.api.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Measures a decoder on random plates. */
final class Simulation {
  private static final double WORK = 3.5e8;
  private static final int FEWEST_RUNS = 4;
  private static final int MOST_RUNS = 2000;
  private static final int RUNS_BETWEEN_CHECKS = 32;

  private final NoisyDecoder decoder;
  private final RandomPlates plates;

  private record Run(int retests, int missed, double expectedMissed) {}

  Simulation(NoisyDecoder decoder) {
    this.decoder = decoder;
    plates =
        new RandomPlates(
            decoder.blocks, decoder.items, decoder.pools, decoder.assay, decoder.prevalence);
  }

  double roughTests(int runs) {
    return decoder.pools
        + runAll(runs, false).stream().mapToInt(Run::retests).average().orElseThrow();
  }

  OperatingFigures figures() {
    double work = decoder.blocks.stream().mapToLong(BlockPosterior::work).sum();
    List<Run> runs = runAll((int) Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, WORK / work)), true);
    double[] tests = runs.stream().mapToDouble(run -> decoder.pools + run.retests()).toArray();
    double defectives = decoder.prevalence * decoder.items * runs.size();
    int missed = runs.stream().mapToInt(Run::missed).sum();
    double expected = runs.stream().mapToDouble(Run::expectedMissed).sum();
    // Few are missed, so the cleared items' probabilities say more than their count, unless it
    // belies them.
    double estimate = Tails.atLeast(missed, expected) < 0.002 ? missed : expected;
    return OperatingFigures.simulated(
        runs.size(),
        Arrays.stream(tests).average().orElseThrow(),
        RandomPlates.error(tests),
        Math.max(0, 1 - estimate / defectives),
        Math.min(1, 1.96 * Math.sqrt(estimate + 1) / defectives));
  }

  private List<Run> runAll(int count, boolean careful) {
    List<Run> runs = new ArrayList<>();
    for (int first = 0; first < count; first += RUNS_BETWEEN_CHECKS) {
      Progress.stopIfInterrupted();
      runs.addAll(
          IntStream.range(first, Math.min(count, first + RUNS_BETWEEN_CHECKS))
              .parallel()
              .mapToObj(run -> run(plates.plate(run, count), careful))
              .toList());
    }
    return runs;
  }

  private Run run(RandomPlates.Plate plate, boolean careful) {
    Posterior posterior = decoder.posterior(plate.outcome(), new BitSet(), new BitSet(), careful);
    Triage triage = Triage.of(posterior, decoder.minDetection);
    BitSet cleared = (BitSet) triage.retest.clone();
    cleared.or(triage.named);
    cleared.flip(0, decoder.items);
    double expected = cleared.stream().mapToDouble(item -> posterior.chances[item]).sum();
    cleared.and(plate.defective());
    return new Run(triage.retest.cardinality(), cleared.cardinality(), expected);
  }
}
