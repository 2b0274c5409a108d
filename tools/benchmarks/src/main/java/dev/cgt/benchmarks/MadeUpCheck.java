package dev.cgt.benchmarks;

import com.google.common.collect.Lists;
import dev.cgt.finder.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A check on the numbers from 0, whose culprits are known.
 *
 * @param needs the one item that an item cannot run without; the finder is told only if it is asked
 *     to be
 */
public record MadeUpCheck(
    int items,
    Set<Set<Integer>> culprits,
    Map<Integer, Integer> needs,
    Function<Set<Integer>, Verdict> check) {
  private static final int ITEMS = 1000;

  /** So many disjoint sets of one size make it fail. */
  public static MadeUpCheck plain(Random random, int sets, int size) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, ITEMS).boxed().toList());
    Collections.shuffle(order, random);
    Set<Set<Integer>> culprits =
        Lists.partition(order.subList(0, sets * size), size).stream()
            .map(Set::copyOf)
            .collect(Collectors.toSet());
    return new MadeUpCheck(
        ITEMS,
        culprits,
        Map.of(),
        pool -> culprits.stream().anyMatch(pool::containsAll) ? Verdict.FAILS : Verdict.PASSES);
  }

  private MadeUpCheck unless(
      Predicate<Set<Integer>> happens, Verdict instead, Map<Integer, Integer> allNeeds) {
    return new MadeUpCheck(
        items, culprits, allNeeds, pool -> happens.test(pool) ? instead : check.apply(pool));
  }

  /** One innocent item makes it unable to tell. */
  public MadeUpCheck withUntestable(Random random) {
    int item =
        random
            .ints(0, items)
            .filter(one -> !culprits.contains(Set.of(one)))
            .findFirst()
            .orElseThrow();
    return unless(pool -> pool.contains(item), Verdict.CANNOT_TELL, needs);
  }

  /** This share of the items needs one other, anywhere in the list. Without it, it cannot tell. */
  public MadeUpCheck withNeeds(Random random, double share) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, items).boxed().toList());
    Collections.shuffle(order, random);
    Map<Integer, Integer> edges = new HashMap<>();
    for (int i = 1; i < items; i++) {
      if (random.nextDouble() < share) {
        edges.put(order.get(i), order.get(random.nextInt(i)));
      }
    }
    return unless(
        pool -> pool.stream().anyMatch(item -> !pool.contains(edges.getOrDefault(item, item))),
        Verdict.CANNOT_TELL,
        edges);
  }

  /** This share of all pools cannot tell, however often it is run. */
  public MadeUpCheck skipping(Random random, double share) {
    long[] keys = random.longs(items + 1L).toArray();
    return unless(
        pool ->
            new SplittableRandom(keys[items] + pool.stream().mapToLong(item -> keys[item]).sum())
                    .nextDouble()
                < share,
        Verdict.CANNOT_TELL,
        needs);
  }

  /** This share of all runs gives this verdict, whatever the pool. */
  public MadeUpCheck erring(Random random, double share, Verdict verdict) {
    return unless(pool -> random.nextDouble() < share, verdict, needs);
  }
}
