package dev.cgt.runner.engine;

import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * One positive pool that nobody explains, on a design made elsewhere, where all d positives are
 * found and no other set of any size needs so few wrong results. That pool is probably wrong. But a
 * further positive whose other pools were missed would look the same, so the likeliest such items
 * are retested.
 *
 * @param mostWrong the wrong results that it takes for the least likely of those to be positive
 */
record StrayPool(
    Design design,
    Outcome outcome,
    int pool,
    List<BigInteger> found,
    List<BigInteger> nextBest,
    int mostWrong) {
  /**
   * The likeliest items are always retested, and less likely ones while the list stays this short.
   */
  private static final int USUAL_RETESTS = 16;

  static Optional<StrayPool> find(
      Design design, Outcome outcome, Decoding strict, Progress progress) {
    List<Integer> stray = strict.conflictingPools();
    if (!design.spec().scheme().equals(ImportedDesign.SCHEME)
        || design.spec().errors() > 0
        || strict.status() != Decoding.Status.INCONSISTENT
        || stray.size() != 1) {
      return Optional.empty();
    }
    Decoding tolerant = DesignView.withoutGuarantee(design, 1).decode(outcome, progress);
    return tolerant.status() == Decoding.Status.IDENTIFIED
            && tolerant.defectives().size() == design.spec().maxDefectives()
            && tolerant.conflictingPools().equals(stray)
        ? Optional.of(withNextBest(design, outcome, stray.get(0), tolerant.defectives()))
        : Optional.empty();
  }

  /** Ranks the other items by the wrong results that it takes for each to be positive too. */
  private static StrayPool withNextBest(
      Design design, Outcome outcome, int stray, List<BigInteger> found) {
    SortedMap<Integer, List<BigInteger>> byWrongResults = new TreeMap<>();
    Columns.visit(
        design,
        Progress.none(),
        (item, pools, count) -> {
          if (!found.contains(BigInteger.valueOf(item))) {
            int wrong =
                (int) Arrays.stream(pools, 0, count).filter(outcome::isNegative).count()
                    + (Arrays.binarySearch(pools, 0, count, stray) < 0 ? 1 : 0);
            byWrongResults
                .computeIfAbsent(wrong, unused -> new ArrayList<>())
                .add(BigInteger.valueOf(item));
          }
        });
    SortedSet<BigInteger> retest = new TreeSet<>();
    int mostWrong = 1;
    for (Map.Entry<Integer, List<BigInteger>> level : byWrongResults.entrySet()) {
      if (!retest.isEmpty() && retest.size() + level.getValue().size() > USUAL_RETESTS) {
        break;
      }
      retest.addAll(level.getValue());
      mostWrong = Math.max(mostWrong, level.getKey());
    }
    return new StrayPool(design, outcome, stray, found, List.copyOf(retest), mostWrong);
  }

  /** {@code confirmed} says that the pool was positive again when it was repeated. */
  Conclusion conclude(Set<BigInteger> positive, Set<BigInteger> negative, boolean confirmed) {
    SortedSet<BigInteger> positives = new TreeSet<>(found);
    positives.addAll(positive);
    List<BigInteger> open =
        nextBest.stream()
            .filter(item -> !positives.contains(item) && !negative.contains(item))
            .toList();
    List<Integer> overruled = Rule.conflicts(design, outcome, positives);
    if (!Collections.disjoint(found, negative)
        || (confirmed && open.isEmpty() && overruled.contains(pool))) {
      return Conclusion.inconsistent(
          Conclusion.Ground.GUARANTEE, outcome, List.of(pool), List.of());
    }
    return Conclusion.listing(
        Conclusion.Ground.STRAY_POOL,
        outcome,
        positives,
        open,
        open.isEmpty() ? overruled : List.of(),
        overruled);
  }
}
