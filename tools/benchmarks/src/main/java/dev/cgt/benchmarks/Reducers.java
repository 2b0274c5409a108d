package dev.cgt.benchmarks;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Two ways to shrink a failing list, written from their papers, to compare the finder with. */
final class Reducers {

  private Reducers() {}

  /** Zeller and Hildebrandt, "Simplifying and isolating failure-inducing input" (2002). */
  static List<Integer> ddmin(List<Integer> items, Predicate<List<Integer>> fails) {
    List<Integer> set = items;
    for (int count = 2; set.size() > 1; ) {
      List<Integer> whole = set;
      int parts = Math.min(count, whole.size());
      List<List<Integer>> chunks =
          IntStream.range(0, parts)
              .mapToObj(
                  i -> whole.subList(i * whole.size() / parts, (i + 1) * whole.size() / parts))
              .toList();
      Optional<List<Integer>> chunk = chunks.stream().filter(fails).findFirst();
      Optional<List<Integer>> smaller =
          chunk.or(
              () -> chunks.stream().map(gone -> without(whole, gone)).filter(fails).findFirst());
      if (smaller.isEmpty() && parts == whole.size()) {
        break;
      }
      set = List.copyOf(smaller.orElse(whole));
      count = chunk.isPresent() ? 2 : smaller.isPresent() ? Math.max(2, parts - 1) : 2 * parts;
    }
    return set;
  }

  /**
   * Wang, Shen, Chen, Xiong and Zhang, "Probabilistic delta debugging" (2021), told to expect two
   * needed items.
   */
  static List<Integer> probDd(List<Integer> items, Predicate<List<Integer>> fails) {
    Map<Integer, Double> needed =
        new HashMap<>(Maps.toMap(items, item -> Math.min(0.5, 2.0 / items.size())));
    List<Integer> set = items;
    while (true) {
      List<Integer> gone = new ArrayList<>();
      double allSpare = 1;
      for (int item :
          set.stream()
              .sorted(Comparator.comparing(one -> needed.getOrDefault(one, 1.0)))
              .toList()) {
        double withIt = allSpare * (1 - needed.getOrDefault(item, 1.0));
        if (withIt < 1e-9 || withIt * (gone.size() + 1) < allSpare * gone.size()) {
          break;
        }
        gone.add(item);
        allSpare = withIt;
      }
      if (gone.isEmpty()) {
        return set;
      }
      List<Integer> smaller = without(set, gone);
      double notAllSpare = 1 - allSpare;
      if (fails.test(smaller)) {
        set = smaller;
      } else {
        gone.forEach(item -> needed.computeIfPresent(item, (same, chance) -> chance / notAllSpare));
      }
    }
  }

  static List<Integer> without(List<Integer> all, List<Integer> some) {
    Set<Integer> gone = Set.copyOf(some);
    return all.stream().filter(item -> !gone.contains(item)).toList();
  }
}
