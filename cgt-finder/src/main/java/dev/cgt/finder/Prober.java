package dev.cgt.finder;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs the check for a search, and keeps its accounts. */
final class Prober {
  /** A wrong pass while narrowing only costs a detour. */
  private static final double DOUBT_WHILE_NARROWING = 0.05;

  private static final double DOUBT_IN_AN_ANSWER = 0.001;
  private static final int TRIES_TO_TELL = 3;

  private final Workers workers;
  private final Function<BitSet, Verdict> check;
  private final long budget;
  private final double sensitivity;
  private final Consumer<? super FinderProgress> listener;
  private final List<List<Integer>> culprits = new ArrayList<>();
  private final Map<BitSet, Verdict> fetched = new HashMap<>();
  private long checks;
  private long rounds;
  private double checksLeft;

  Prober(
      Workers workers,
      Function<BitSet, Verdict> check,
      long budget,
      double sensitivity,
      Consumer<? super FinderProgress> listener) {
    this.workers = workers;
    this.check = check;
    this.budget = budget;
    this.sensitivity = sensitivity;
    this.listener = listener;
  }

  int jobs() {
    return workers.jobs();
  }

  boolean isFlaky() {
    return sensitivity < 1;
  }

  long checks() {
    return checks;
  }

  long rounds() {
    return rounds;
  }

  List<List<Integer>> culprits() {
    return culprits;
  }

  void blame(BitSet culprit) {
    culprits.add(culprit.stream().boxed().toList());
  }

  /** States how many more pools the search expects to ask about. Half of them pass. */
  void expect(double pools) {
    checksLeft = pools * (1 + passesFor(DOUBT_WHILE_NARROWING)) / 2;
  }

  private int passesFor(double doubt) {
    return isFlaky()
        ? (int) Math.max(2, Math.ceil(Math.log(doubt) / Math.log(1 - sensitivity)))
        : 1;
  }

  /** Asks about pools that steer the search. */
  List<Verdict> probe(List<BitSet> pools) {
    return ask(pools.size(), pools::get, passesFor(DOUBT_WHILE_NARROWING));
  }

  /** Asks about pools that the answer rests on, each made only when its turn comes. */
  List<Verdict> probeFirmly(int count, IntFunction<BitSet> pool) {
    return ask(count, pool, passesFor(DOUBT_IN_AN_ANSWER));
  }

  /** Asks in one round about pools that {@link #verdict} is likely to be given next. */
  void prefetch(Collection<BitSet> wanted) {
    List<BitSet> pools = wanted.stream().distinct().toList();
    List<Verdict> verdicts = probeFirmly(pools.size(), pools::get);
    fetched.clear();
    for (int i = 0; i < pools.size(); i++) {
      fetched.put(pools.get(i), verdicts.get(i));
    }
  }

  /** Asks about one pool that the answer rests on. */
  Verdict verdict(BitSet pool) {
    Verdict known = fetched.remove(pool);
    return known != null ? known : probeFirmly(1, unused -> pool).get(0);
  }

  /** As {@link #verdict}, and ends the search if the check cannot tell. */
  boolean fails(BitSet pool) {
    for (int tries = 0; tries < TRIES_TO_TELL; tries++) {
      Verdict verdict = verdict(pool);
      if (verdict != Verdict.CANNOT_TELL) {
        return verdict == Verdict.FAILS;
      }
    }
    throw Stop.cannotTell();
  }

  /** Ends the search if no item can be to blame. A check may well be unable to tell here. */
  void requireThatNothingPasses(Verdict ofNoItems) {
    if (ofNoItems == Verdict.FAILS) {
      throw new Stop(
          Findings.Status.FAILS_WITH_NO_ITEMS,
          "the check fails with no items, so none is to blame");
    }
  }

  private List<Verdict> ask(int count, IntFunction<BitSet> pool, int passes) {
    List<Verdict> verdicts = new ArrayList<>(Collections.nCopies(count, Verdict.PASSES));
    List<Integer> open = IntStream.range(0, count).boxed().toList();
    for (int pass = 0; pass < passes && !open.isEmpty(); pass++) {
      if (open.size() > budget - checks) {
        throw new Stop(
            Findings.Status.OUT_OF_BUDGET, "the budget of " + budget + " checks is too small");
      }
      rounds++;
      List<Verdict> latest =
          workers.run(
              open.stream().<Callable<Verdict>>map(i -> () -> check.apply(pool.apply(i))).toList(),
              this::count);
      for (int i = 0; i < open.size(); i++) {
        verdicts.set(open.get(i), latest.get(i));
      }
      open = open.stream().filter(i -> verdicts.get(i) == Verdict.PASSES).toList();
    }
    return verdicts;
  }

  private void count() {
    checks++;
    checksLeft--;
    listener.accept(
        new FinderProgress(checks, culprits.size(), Math.max(0, Math.round(checksLeft))));
  }
}
