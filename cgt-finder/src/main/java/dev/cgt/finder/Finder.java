package dev.cgt.finder;

import com.google.common.base.Preconditions;
import dev.cgt.api.Problem;
import dev.cgt.runner.Selector;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the items of a list that make a check fail, with close to the fewest runs of the check.
 *
 * <pre>{@code
 * List<List<Flag>> culprits = Finder.over(flags).find(pool -> !worksWith(pool)).culprits();
 * }</pre>
 *
 * <p>It assumes that a pool which fails still fails when items are added. A pool keeps the order of
 * the list, and cannot be changed. Given the same results, a search asks for the same pools. A
 * finder is not thread-safe.
 *
 * @param <T> the type of the items
 * @since 1.1
 */
public final class Finder<T> {
  private final List<T> items;
  private final Set<T> always = new LinkedHashSet<>();
  private Executor executor = Runnable::run;
  private int jobs = 1;
  private long budget = Long.MAX_VALUE;
  private double sensitivity = 1;
  private Consumer<? super FinderProgress> listener = progress -> {};
  private BiFunction<Prober, BitSet, Runnable> search = AdaptiveSearch::new;

  private Finder(List<T> items) {
    this.items = items;
  }

  /** Starts a search of these items. */
  public static <T> Finder<T> over(List<? extends T> items) {
    return new Finder<>(List.copyOf(items));
  }

  /**
   * Puts these items in every pool, and never blames them. One that is in the list keeps its place;
   * the others come last.
   */
  public Finder<T> always(Collection<? extends T> present) {
    always.addAll(present);
    return this;
  }

  /**
   * Runs up to {@code jobs} checks at a time on an executor, which takes more checks and fewer
   * rounds. The check must be thread-safe.
   *
   * @throws IllegalArgumentException unless {@code jobs} is positive
   */
  public Finder<T> executor(Executor executor, int jobs) {
    Preconditions.checkArgument(jobs > 0, "jobs must be at least 1");
    this.executor = Objects.requireNonNull(executor);
    this.jobs = jobs;
    return this;
  }

  /**
   * Stops before the check would run more often than this.
   *
   * @throws IllegalArgumentException unless it is positive
   */
  public Finder<T> budget(long checks) {
    Preconditions.checkArgument(checks > 0, "the budget must be at least 1");
    budget = checks;
    return this;
  }

  /**
   * States the chance that the check fails when it should: 1 by default. Below that, passes are
   * repeated, until one that the answer rests on is wrong at most once in 1,000 times. A failure is
   * always believed.
   *
   * @throws IllegalArgumentException unless it is from 0.01 to 1
   */
  public Finder<T> sensitivity(double sensitivity) {
    Preconditions.checkArgument(
        sensitivity >= 0.01 && sensitivity <= 1, "the sensitivity must be from 0.01 to 1");
    this.sensitivity = sensitivity;
    return this;
  }

  /**
   * Uses the selector's design for up to {@code maxCulprits} single culprits, in place of the
   * adaptive search. Confirming the answer takes one more round.
   *
   * @throws IllegalArgumentException unless {@code rounds} is 1 or 2, and {@code maxCulprits} is
   *     within the {@link dev.cgt.api.Limits}
   */
  public Finder<T> rounds(int rounds, int maxCulprits, Selector selector) {
    Problem shape =
        Problem.builder(1)
            .maxDefectives(maxCulprits)
            .maxRounds(rounds)
            .detectOverflow(true)
            .build();
    search = (prober, suspects) -> new DesignedSearch(prober, suspects, shape, selector);
    return this;
  }

  /** Reports after each run of the check, on the thread that called {@code find}. */
  public Finder<T> onProgress(Consumer<? super FinderProgress> listener) {
    this.listener = Objects.requireNonNull(listener);
    return this;
  }

  /** As {@link #findWith}, for a check that returns true if its pool fails. */
  public Findings<T> find(Predicate<? super List<T>> fails) {
    return findWith(pool -> fails.test(pool) ? Verdict.FAILS : Verdict.PASSES);
  }

  /**
   * Searches, and confirms the answer. What the check throws is thrown from here, after the other
   * running checks were interrupted.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   * @throws dev.cgt.runner.NoDesignException if rounds are set, and the selector has no design
   */
  public Findings<T> findWith(Function<? super List<T>, Verdict> check) {
    BitSet present = new BitSet();
    Set<T> outside = new LinkedHashSet<>(always);
    for (int i = 0; !always.isEmpty() && i < items.size(); i++) {
      if (always.contains(items.get(i))) {
        present.set(i);
        outside.remove(items.get(i));
      }
    }
    List<T> all =
        outside.isEmpty() ? items : Stream.concat(items.stream(), outside.stream()).toList();
    present.set(items.size(), all.size());
    BitSet suspects = new BitSet();
    suspects.set(0, all.size());
    suspects.andNot(present);
    Prober prober =
        new Prober(
            new Workers(executor, jobs),
            pool ->
                Objects.requireNonNull(
                    check.apply(view(all, ItemSet.union(pool, present))),
                    "the check returned null"),
            budget,
            sensitivity,
            listener);
    try {
      search.apply(prober, suspects).run();
      return findings(prober, Findings.Status.IDENTIFIED, "the answer is confirmed");
    } catch (Stop stop) {
      return findings(prober, stop.status(), String.valueOf(stop.getMessage()));
    }
  }

  private static <T> List<T> view(List<T> all, BitSet positions) {
    return new PoolView<>(all, new ItemSet(positions));
  }

  private Findings<T> findings(Prober prober, Findings.Status status, String reason) {
    boolean trusted = status != Findings.Status.INCONSISTENT;
    List<List<T>> culprits =
        prober.culprits().stream()
            .filter(set -> trusted)
            .sorted(Comparator.comparing(set -> set.get(0)))
            .map(set -> set.stream().map(items::get).toList())
            .toList();
    return new Findings<>(status, reason, culprits, prober.checks(), prober.rounds());
  }
}
