package dev.cgt.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What is known of one block. A test of one item is taken to be right, be it a retest or a pool of
 * one.
 */
final class Evidence {
  final Block block;
  final TestModel model;

  /** Each pool's tests that did not fail. A pool of one has none, as its test settles its item. */
  final List<List<Reading>> readings = new ArrayList<>();

  final boolean[] settled;
  final boolean[] defective;

  /** Each item's share for each load, if it is defective. */
  final double[][] priors;

  private final double[][][] likelihoods = new double[TestModel.COLD + 1][0][];

  private final double[][][][] ratios = new double[TestModel.COLD + 1][0][][];

  Evidence(Block block, TestModel model, Readings all, Map<Integer, Reading> retests) {
    this.block = block;
    this.model = model;
    settled = new boolean[block.items.length];
    defective = new boolean[settled.length];
    priors = new double[settled.length][];
    Arrays.fill(priors, model.prior);
    for (int pool = 0; pool < block.pools.length; pool++) {
      List<Reading> own = all.of(block.pools[pool]);
      int[] members = block.itemsOfPool[pool];
      readings.add(members.length > 1 ? own : List.of());
      if (members.length == 1) {
        own.forEach(reading -> settle(members[0], reading));
      }
    }
    for (int item = 0; item < settled.length && !retests.isEmpty(); item++) {
      Reading retest = retests.get(block.items[item]);
      if (retest != null) {
        defective[item] = false;
        settle(item, retest);
      }
    }
  }

  private void settle(int item, Reading reading) {
    settled[item] = true;
    defective[item] |= reading.positive();
    if (reading.positive()) {
      double[] likelihood = model.likelihoodAlone(reading);
      int[] levels = model.levelsAfter(0);
      double[] before = priors[item];
      priors[item] =
          IntStream.range(0, levels.length)
              .mapToDouble(load -> before[load] * likelihood[levels[load]])
              .toArray();
    }
  }

  /** Returns, for each pool and level, the likelihood of all the pool's readings. */
  double[][] likelihoods(int coldness) {
    if (likelihoods[coldness].length == 0) {
      likelihoods[coldness] =
          IntStream.range(0, block.pools.length)
              .mapToObj(pool -> likelihood(pool, coldness))
              .toArray(double[][]::new);
    }
    return likelihoods[coldness];
  }

  /**
   * Returns room for each pool's ratios at each level, which all chains fill and share. Pools that
   * read alike share theirs.
   */
  double[][][] ratios(int coldness) {
    if (ratios[coldness].length == 0) {
      IdentityHashMap<double[], double[][]> shared = new IdentityHashMap<>();
      ratios[coldness] =
          Arrays.stream(likelihoods(coldness))
              .map(table -> shared.computeIfAbsent(table, unused -> new double[table.length][]))
              .toArray(double[][][]::new);
    }
    return ratios[coldness];
  }

  private double[] likelihood(int pool, int coldness) {
    List<Reading> own = readings.get(pool);
    int size = block.itemsOfPool[pool].length;
    if (own.isEmpty()) {
      // To the power of 0, any likelihood says nothing.
      return model.likelihood(new Reading(false, Reading.NO_CT), size, 0);
    }
    double[] first = model.likelihood(own.get(0), size, coldness);
    if (own.size() == 1) {
      return first;
    }
    double[] second = model.likelihood(own.get(1), size, coldness);
    return IntStream.range(0, first.length)
        .mapToDouble(level -> first[level] * second[level])
        .toArray();
  }

  boolean shows(int pool) {
    for (Reading reading : readings.get(pool)) {
      if (model.shows(reading)) {
        return true;
      }
    }
    return false;
  }

  boolean isNegative(int pool) {
    return !readings.get(pool).isEmpty() && !shows(pool);
  }

  /** Returns whether no pool shows anything, so that there are no rival explanations. */
  boolean isBlank() {
    return IntStream.range(0, readings.size()).noneMatch(this::shows);
  }
}
