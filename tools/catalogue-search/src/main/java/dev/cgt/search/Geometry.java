package dev.cgt.search;

import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import dev.cgt.algebraic.AlgebraicProvider;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A classical design whose blocks share few points. It may have far more than 64 of those. */
record Geometry(String name, int points, List<int[]> blocks) {
  static Geometry golay() {
    return of("golay(23,0)", 253);
  }

  /** The blocks of a Reed-Solomon code, which has a group of points for each of its symbols. */
  static Geometry code(int order, int overlap, int symbols) {
    return of(
        "rs(%d,%d,%d*singles(%d))".formatted(order, overlap + 1, symbols, order),
        IntMath.pow(order, overlap + 1));
  }

  /** The lines of a projective plane: those of a code, and its groups through one more point. */
  static Geometry projectivePlane(int order) {
    Geometry code = code(order, 1, order + 1);
    List<int[]> lines = new ArrayList<>(code.blocks);
    for (int first = 0; first < code.points; first += order) {
      lines.add(
          IntStream.concat(IntStream.range(first, first + order), IntStream.of(code.points))
              .toArray());
    }
    return new Geometry("projective plane of order " + order, code.points + 1, lines);
  }

  /** The circles of an inversive plane: the images of the projective line over the subfield. */
  static Geometry inversivePlane(int order, SplittableRandom random) {
    int field = order * order;
    List<Permutation> maps = new ClassicalGroups(random).wholeProjective(field);
    Permutation scaling = maps.get(maps.size() - 1).power(order + 1);
    List<List<Integer>> circles = new ArrayList<>();
    circles.add(
        IntStream.concat(
                IntStream.of(0, field), IntStream.iterate(1, scaling::image).limit(order - 1L))
            .sorted()
            .boxed()
            .toList());
    Set<List<Integer>> seen = new HashSet<>(circles);
    for (int next = 0; next < circles.size(); next++) {
      for (Permutation map : maps) {
        List<Integer> image = circles.get(next).stream().map(map::image).sorted().toList();
        if (seen.add(image)) {
          circles.add(image);
        }
      }
    }
    return new Geometry(
        "inversive plane of order " + order,
        field + 1,
        circles.stream().map(Ints::toArray).toList());
  }

  private static Geometry of(String recipe, int items) {
    Design design =
        new AlgebraicProvider()
            .restore(
                DesignSpec.of("algebraic", BigInteger.valueOf(items), 1).with("recipe", recipe));
    return new Geometry(
        recipe,
        design.poolCount(),
        IntStream.range(0, items)
            .mapToObj(item -> design.poolsOf(BigInteger.valueOf(item)))
            .toList());
  }

  /** Returns, for each point, the numbers of the blocks through it. */
  int[][] blocksThrough() {
    IntStream.Builder[] through = new IntStream.Builder[points];
    Arrays.setAll(through, point -> IntStream.builder());
    for (int block = 0; block < blocks.size(); block++) {
      for (int point : blocks.get(block)) {
        through[point].add(block);
      }
    }
    return Arrays.stream(through).map(list -> list.build().toArray()).toArray(int[][]::new);
  }
}
