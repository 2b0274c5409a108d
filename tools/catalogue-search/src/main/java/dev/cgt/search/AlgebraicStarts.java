package dev.cgt.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Starts a search from a geometry, cut down to the goal's rows. Annealing picks the points to keep,
 * so that as many blocks as possible still have a word's worth of them.
 */
final class AlgebraicStarts {
  private final Geometry geometry;
  private final int weight;
  private final SplittableRandom random;
  private final int[][] through;
  private final int[] keptOfBlock;
  // What a block is worth, by its points that are kept. One that falls short leaves room for
  // others.
  private final double[] worth;

  private AlgebraicStarts(Geometry geometry, int weight, SplittableRandom random) {
    this.geometry = geometry;
    this.weight = weight;
    this.random = random;
    through = geometry.blocksThrough();
    keptOfBlock = new int[geometry.blocks().size()];
    double share = random.nextDouble() * random.nextDouble() * 0.6;
    worth =
        IntStream.rangeClosed(0, geometry.points())
            .mapToDouble(kept -> kept >= weight ? 1 : Math.pow(share, weight - kept))
            .toArray();
  }

  static Finding draw(Goal goal, int overlap, long budget, SplittableRandom random) {
    int weight = goal.defectives() * overlap + 1;
    List<Integer> orders =
        Stream.of(4, 5, 7, 8, 9, 11, 13)
            .filter(order -> order + 1 >= weight && order * (order + 1) + 4 >= goal.tests())
            .limit(overlap == 1 ? 3 : 2)
            .toList();
    if (orders.isEmpty()) {
      return Finding.NONE;
    }
    int order = Words.pick(orders, random);
    Geometry geometry;
    if (weight == 7 && overlap == 3 && goal.tests() < 30) {
      geometry = Geometry.golay();
    } else if (overlap == 1) {
      geometry = Geometry.projectivePlane(order);
    } else if (overlap == 2 && random.nextInt(3) == 0) {
      geometry = Geometry.inversivePlane(order, random);
    } else {
      geometry = Geometry.code(order, overlap, random.nextBoolean() ? weight : order + 1);
    }
    return new AlgebraicStarts(geometry, weight, random).cutDown(goal.tests(), budget);
  }

  private Finding cutDown(int tests, long budget) {
    List<Integer> points = new ArrayList<>(IntStream.range(0, geometry.points()).boxed().toList());
    Words.shuffle(points, random);
    int kept = Math.min(tests, points.size());
    points.subList(0, kept).forEach(point -> change(point, 1));
    long steps = kept == points.size() ? 0 : budget / (8L * through[0].length + 50);
    double heat = Math.sqrt(through[0].length) * random.nextDouble(0.1, 0.5);
    for (long step = 0; step < steps; step++) {
      int out = random.nextInt(kept);
      int in = random.nextInt(kept, points.size());
      double gain = change(points.get(out), -1) + change(points.get(in), 1);
      if (gain >= heat * (1 - (double) step / steps) * Math.log(random.nextDouble())) {
        Collections.swap(points, out, in);
      } else {
        change(points.get(in), -1);
        change(points.get(out), 1);
      }
    }
    // The fill goes in dictionary order, which does best when a group's points stay together.
    List<Integer> rows = points.subList(0, kept).stream().sorted().toList();
    // Long blocks that all give up the same few rows leave the free room in one place.
    boolean inOrder = random.nextBoolean();
    List<Integer> spared = new ArrayList<>(IntStream.range(0, tests).boxed().toList());
    Words.shuffle(spared, random);
    List<Long> words = new ArrayList<>();
    for (int[] block : geometry.blocks()) {
      long word =
          Arrays.stream(block).map(rows::indexOf).mapToLong(row -> row < 0 ? 0 : 1L << row).sum();
      for (int next = 0; Long.bitCount(word) > weight; next++) {
        word &= ~(1L << (inOrder ? spared.get(next) : random.nextInt(tests)));
      }
      if (Long.bitCount(word) == weight) {
        words.add(word);
      }
    }
    return new Finding(List.of(), words, geometry.name() + " refilled");
  }

  /** Keeps or drops a point, and returns what that gains. */
  private double change(int point, int by) {
    double gain = 0;
    for (int block : through[point]) {
      gain -= worth[keptOfBlock[block]];
      keptOfBlock[block] += by;
      gain += worth[keptOfBlock[block]];
    }
    return gain;
  }
}
