package dev.cgt.api;

import dev.cgt.api.Decoding.Status;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Turns what a decoder found into a checked {@link Decoding}.
 *
 * <p>A <em>suspect</em> is an item that is in no negative pool, or, for a design that corrects E
 * wrong results, in at most E. Every defective is a suspect, however many there are.
 *
 * <p>Each method throws IllegalArgumentException if the outcome has another number of pools than
 * the design.
 */
public final class Decoders {
  private static final double SCAN_LIMIT = 4e8;

  private Decoders() {}

  /** Returns whether {@link #scan} is within its work limit for a design of this size. */
  public static boolean canScan(BigInteger items, int maxPoolsPerItem) {
    return items.doubleValue() * maxPoolsPerItem <= SCAN_LIMIT;
  }

  /** Decodes any design by visiting every item, or returns UNDECIDED if there are too many. */
  public static Decoding scan(Design design, Outcome outcome, Progress progress) {
    return suspects(design, outcome, progress)
        .map(suspects -> fromSuspects(design, outcome, suspects))
        .orElseGet(Decoders::undecided);
  }

  /** Returns what follows from a list of all suspects. The list must be complete. */
  public static Decoding fromSuspects(
      Design design, Outcome outcome, Collection<BigInteger> suspects) {
    checkSize(design, outcome);
    Evidence evidence = new Evidence(design, outcome, suspects);
    boolean mayAssumeD = design.guarantee() == Guarantee.SEPARABLE && design.maxRetests() == 0;
    Decoding certain = evidence.conclude(false);
    if (!mayAssumeD || certain.status() != Status.RETEST) {
      return certain;
    }
    CoverSearch search = new CoverSearch(design, outcome, evidence.suspects());
    if (!search.foundAll()) {
      return evidence.conclude(search.provedNone());
    }
    if (search.inDispute().isEmpty()) {
      return Decoding.identified(
          search.inAll(), Evidence.conflicts(design, outcome, search.inAll()), true);
    }
    // The bound on the defectives is assumed only where it spares a retest.
    return search.inDispute().size() < certain.retest().size()
        ? Decoding.retest(search.inAll(), search.inDispute(), true)
        : certain;
  }

  /**
   * Returns IDENTIFIED if the answer has at most d items, all in range, and gives this outcome but
   * for as many results as the design corrects; otherwise empty. That the answer is the only one
   * rests on the guarantee, so this is empty too for an incomplete outcome, and for a design that
   * is not one-round disjunct or separable.
   */
  public static Optional<Decoding> fromAnswer(
      Design design, Outcome outcome, Collection<BigInteger> answer) {
    checkSize(design, outcome);
    DesignSpec spec = design.spec();
    boolean separable = design.guarantee() == Guarantee.SEPARABLE;
    List<BigInteger> items = List.copyOf(new TreeSet<>(answer));
    if (!(separable || design.guarantee() == Guarantee.DISJUNCT)
        || design.maxRetests() > 0
        || !outcome.isComplete()
        || items.size() > spec.maxDefectives()
        || items.stream()
            .anyMatch(item -> item.signum() < 0 || item.compareTo(spec.items()) >= 0)) {
      return Optional.empty();
    }
    BitSet conflicts = Evidence.conflicts(design, outcome, items);
    return conflicts.cardinality() <= spec.errors()
        ? Optional.of(Decoding.identified(items, conflicts, separable))
        : Optional.empty();
  }

  /**
   * Concludes for a decoder that answers every complete outcome of at most d defectives, and has no
   * answer to this one. It lists the suspects if a scan can.
   */
  public static Decoding noAnswer(Design design, Outcome outcome, Progress progress) {
    if (!outcome.isComplete()) {
      return scan(design, outcome, progress);
    }
    return suspects(design, outcome, progress)
        .map(suspects -> new Evidence(design, outcome, suspects).conclude(true))
        .orElseGet(Decoders::tooMany);
  }

  /**
   * Decodes an outcome with up to eight unknown pools by trying both values of each, for a
   * one-round design that is too large to scan. The true results are among those tried, so if at
   * most d items are defective, they are among the answers. Returns UNDECIDED if it cannot tell.
   *
   * @since 1.1
   */
  public static Decoding tryBothValues(Design design, Outcome outcome, Progress progress) {
    checkSize(design, outcome);
    return UnknownPools.decode(design, outcome, progress);
  }

  /** Returns TOO_MANY with no lists, for a decoder that has ruled out every set of at most d. */
  public static Decoding tooMany() {
    return Decoding.unanswered(Status.TOO_MANY, new BitSet());
  }

  /** Returns UNDECIDED, for a decoder that reached its work limit. */
  public static Decoding undecided() {
    return Decoding.unanswered(Status.UNDECIDED, new BitSet());
  }

  /**
   * Completes a decoding with tests of single items, which are taken to be right. Items to retest
   * that are in neither set stay to be retested. The answer may hold more than d items. A retest
   * that contradicts round one gives INCONSISTENT.
   *
   * @throws IllegalArgumentException if the sets overlap, or {@link Decoding#othersCleared()} is
   *     false
   */
  public static Decoding afterRetests(
      Design design,
      Outcome outcome,
      Decoding first,
      Set<BigInteger> positive,
      Set<BigInteger> negative) {
    checkSize(design, outcome);
    Limits.require(first.othersCleared(), "round one left no list of items to retest");
    Limits.require(
        Collections.disjoint(positive, negative), "a retest is both positive and negative");
    Set<BigInteger> defectives = new TreeSet<>(first.defectives());
    Set<BigInteger> open = new HashSet<>(first.retest());
    boolean contradicts = !Collections.disjoint(defectives, negative);
    for (BigInteger item : positive) {
      boolean wasOpen = open.remove(item);
      contradicts |= defectives.add(item) && !wasOpen;
    }
    open.removeAll(negative);
    defectives.removeAll(negative);
    List<BigInteger> known = List.copyOf(defectives);
    if (!open.isEmpty() && !contradicts) {
      return Decoding.retest(known, List.copyOf(open), first.assumesAtMostD());
    }
    BitSet conflicts = Evidence.conflicts(design, outcome, known);
    return contradicts || conflicts.cardinality() > design.spec().errors()
        ? Decoding.unanswered(Status.INCONSISTENT, conflicts)
        : Decoding.identified(known, conflicts, first.assumesAtMostD());
  }

  private static Optional<List<BigInteger>> suspects(
      Design design, Outcome outcome, Progress progress) {
    checkSize(design, outcome);
    if (!canScan(design.spec().items(), design.maxPoolsPerItem())) {
      return Optional.empty();
    }
    long items = design.spec().items().longValueExact();
    int errors = design.spec().errors();
    int[] pools = new int[design.maxPoolsPerItem()];
    List<BigInteger> suspects = new ArrayList<>();
    for (long item = 0; item < items; item++) {
      if (item % 4096 == 0) {
        progress.checkpoint(item, items);
      }
      int count = design.poolsOf(item, pools);
      int negatives = 0;
      for (int i = 0; i < count && negatives <= errors; i++) {
        negatives += outcome.isNegative(pools[i]) ? 1 : 0;
      }
      if (negatives <= errors) {
        if (suspects.size() == Limits.maxListedItems()) {
          return Optional.empty();
        }
        suspects.add(BigInteger.valueOf(item));
      }
    }
    return Optional.of(suspects);
  }

  private static void checkSize(Design design, Outcome outcome) {
    if (outcome.poolCount() != design.poolCount()) {
      throw new IllegalArgumentException(
          "the design has "
              + design.poolCount()
              + " pools, but the outcome has "
              + outcome.poolCount());
    }
  }
}
