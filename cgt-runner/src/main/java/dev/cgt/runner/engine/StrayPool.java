package dev.cgt.lab.job;

import dev.cgt.api.Decoding;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.lab.ImportedDesign;
import dev.cgt.lab.Screen;
import dev.cgt.lab.read.results.Retests;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * One positive pool that nobody explains, on a design made elsewhere, where all d positives are
 * found and no other set of any size needs so few wrong results. That pool is probably wrong. But a
 * further positive whose other pools were missed would look the same, so the likeliest such samples
 * are retested.
 */
record StrayPool(
    Screen screen, Outcome outcome, int pool, List<BigInteger> found, List<BigInteger> nextBest) {
  /**
   * The likeliest samples are always retested, and less likely ones while the list stays this
   * short.
   */
  private static final int USUAL_RETESTS = 16;

  static Optional<StrayPool> find(
      Screen screen, Outcome outcome, Decoding strict, Progress progress) {
    List<Integer> stray = strict.conflictingPools();
    if (!(screen.design() instanceof ImportedDesign matrix)
        || matrix.spec().errors() > 0
        || strict.status() != Decoding.Status.INCONSISTENT
        || stray.size() != 1) {
      return Optional.empty();
    }
    Decoding tolerant = matrix.assumingOneWrongResult().decode(outcome, progress);
    return tolerant.status() == Decoding.Status.IDENTIFIED
            && tolerant.defectives().size() == matrix.spec().maxDefectives()
            && tolerant.conflictingPools().equals(stray)
        ? Optional.of(
            new StrayPool(
                screen,
                outcome,
                stray.get(0),
                tolerant.defectives(),
                nextBest(screen, outcome, stray.get(0), tolerant.defectives())))
        : Optional.empty();
  }

  /** Ranks the other samples by the wrong results that it takes for each to be positive too. */
  private static List<BigInteger> nextBest(
      Screen screen, Outcome outcome, int stray, List<BigInteger> found) {
    SortedMap<Long, List<BigInteger>> byWrongResults = new TreeMap<>();
    screen.forEachItem(
        Progress.none(),
        (item, pools, count) -> {
          if (!found.contains(BigInteger.valueOf(item))) {
            long wrong =
                Arrays.stream(pools, 0, count).filter(outcome::isNegative).count()
                    + (Arrays.binarySearch(pools, 0, count, stray) < 0 ? 1 : 0);
            byWrongResults
                .computeIfAbsent(wrong, unused -> new ArrayList<>())
                .add(BigInteger.valueOf(item));
          }
        });
    SortedSet<BigInteger> retest = new TreeSet<>();
    for (List<BigInteger> level : byWrongResults.values()) {
      if (!retest.isEmpty() && retest.size() + level.size() > USUAL_RETESTS) {
        break;
      }
      retest.addAll(level);
    }
    return List.copyOf(retest);
  }

  /** {@code confirmed} says that the pool was positive again when it was repeated. */
  Conclusion conclude(Retests retests, boolean confirmed) {
    SortedSet<BigInteger> positives = new TreeSet<>(found);
    positives.addAll(retests.positive());
    List<BigInteger> open =
        nextBest.stream()
            .filter(item -> !positives.contains(item) && !retests.negative().contains(item))
            .toList();
    BitSet conflicts = screen.design().outcomeOf(positives).positivePools();
    conflicts.xor(outcome.positivePools());
    conflicts.andNot(outcome.unknownPools());
    List<Integer> overruled = conflicts.stream().boxed().toList();
    if (!Collections.disjoint(found, retests.negative())
        || (confirmed && open.isEmpty() && conflicts.get(pool))) {
      return Conclusion.inconsistent(Conclusion.Ground.GUARANTEE, List.of(pool), List.of());
    }
    return new Conclusion(
        open.isEmpty() ? Decoding.Status.IDENTIFIED : Decoding.Status.RETEST,
        Conclusion.Ground.STRAY_POOL,
        List.copyOf(positives),
        open,
        true,
        false,
        open.isEmpty() ? overruled : List.of(),
        overruled,
        Optional.empty());
  }
}
