package dev.cgt.search;

import com.google.common.math.IntMath;
import dev.cgt.algebraic.AlgebraicProvider;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Starts a search from a code that the algebraic scheme builds, cut down to the goal's rows. */
final class AlgebraicStarts {
  private AlgebraicStarts() {}

  static Finding draw(Goal goal, int overlap, SplittableRandom random) {
    int weight = goal.defectives() * overlap + 1;
    if (weight == 7 && overlap == 3 && goal.tests() < 30) {
      return cutDown(goal, "golay(23,0)", 253, random);
    }
    List<Integer> orders =
        Stream.of(4, 5, 7, 8, 9, 11, 13)
            .filter(order -> order + 1 >= weight && order * weight >= goal.tests() - weight)
            .limit(2)
            .toList();
    if (orders.isEmpty()) {
      return Finding.NONE;
    }
    int order = Words.pick(orders, random);
    String recipe = "rs(%d,%d,%d*singles(%d))".formatted(order, overlap + 1, weight, order);
    return cutDown(goal, recipe, IntMath.pow(order, overlap + 1), random);
  }

  private static Finding cutDown(Goal goal, String recipe, int items, SplittableRandom random) {
    Design design =
        new AlgebraicProvider()
            .restore(
                DesignSpec.of("algebraic", BigInteger.valueOf(items), goal.defectives())
                    .with("recipe", recipe));
    List<int[]> columns = new ArrayList<>();
    IntStream.range(0, items)
        .forEach(item -> columns.add(design.poolsOf(BigInteger.valueOf(item))));
    List<Integer> rows = new ArrayList<>(IntStream.range(0, design.poolCount()).boxed().toList());
    Words.shuffle(rows, random);
    while (rows.size() > goal.tests()) {
      int[] loads = new int[design.poolCount()];
      columns.forEach(column -> Arrays.stream(column).forEach(row -> loads[row]++));
      Integer dropped =
          random.nextInt(8) == 0
              ? Words.pick(rows, random)
              : Collections.min(rows, Comparator.comparingInt(row -> loads[row]));
      rows.remove(dropped);
      columns.removeIf(column -> Arrays.binarySearch(column, dropped) >= 0);
    }
    // The fill goes in dictionary order, which does best when a point's rows stay together.
    Collections.sort(rows);
    return new Finding(
        List.of(),
        columns.stream()
            .map(column -> Arrays.stream(column).mapToLong(row -> 1L << rows.indexOf(row)).sum())
            .toList(),
        recipe + " refilled");
  }
}
