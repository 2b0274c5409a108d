package dev.cgt.benchmarks;

import com.google.common.collect.Lists;
import dev.cgt.finder.Finder;
import dev.cgt.finder.Findings;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Measures how many checks the finder needs among 1,000 items, confirmation included. */
public final class FinderCosts {
  private static final int ITEMS = 1000;

  /** So many disjoint culprit sets of one size, and the check that they make fail. */
  public record Case(int sets, int setSize, int jobs, double sensitivity) {}

  /** Means over the runs, and the share of them whose answer was exactly right. */
  public record Cost(double checks, double rounds, double right) {}

  private FinderCosts() {}

  /** Prints the table of docs/embedding.md. */
  public static void main(String[] args) {
    for (Case one :
        List.of(
            new Case(1, 1, 1, 1),
            new Case(3, 1, 1, 1),
            new Case(10, 1, 1, 1),
            new Case(1, 2, 1, 1),
            new Case(3, 1, 8, 1),
            new Case(2, 1, 1, 0.8))) {
      System.out.println(one + " " + measure(one, 10_000));
    }
  }

  public static Cost measure(Case one, int runs) {
    Random random = new Random(1);
    List<Integer> items = IntStream.range(0, ITEMS).boxed().toList();
    double checks = 0;
    double rounds = 0;
    double right = 0;
    for (int run = 0; run < runs; run++) {
      List<Integer> drawn =
          random
              .ints(0, ITEMS)
              .distinct()
              .limit((long) one.sets() * one.setSize())
              .boxed()
              .toList();
      Set<Set<Integer>> culprits = sets(Lists.partition(drawn, one.setSize()));
      Findings<Integer> found =
          Finder.over(items)
              .executor(Runnable::run, one.jobs())
              .sensitivity(one.sensitivity())
              .find(
                  pool ->
                      culprits.stream().anyMatch(pool::containsAll)
                          && random.nextDouble() < one.sensitivity());
      checks += (double) found.checks();
      rounds += (double) found.rounds();
      if (found.status() == Findings.Status.IDENTIFIED && sets(found.culprits()).equals(culprits)) {
        right++;
      }
    }
    return new Cost(checks / runs, rounds / runs, right / runs);
  }

  private static Set<Set<Integer>> sets(List<List<Integer>> lists) {
    return lists.stream().map(Set::copyOf).collect(Collectors.toSet());
  }
}
