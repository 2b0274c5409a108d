package dev.cgt.inference;

import java.util.List;
import java.util.stream.IntStream;

/** For one block, the chance that each item is defective, and that each pool holds a defective. */
final class Beliefs {
  final double[] items;
  final double[] pools;

  /** For each item, the lowest chance that any method or chain gave it. */
  final double[] lowest;

  Beliefs(double[] items, double[] pools) {
    this(items, pools, items);
  }

  private Beliefs(double[] items, double[] pools, double[] lowest) {
    this.items = items;
    this.pools = pools;
    this.lowest = lowest;
  }

  /** Averages independent estimates, and keeps the lowest of each. */
  static Beliefs merge(List<Beliefs> estimates) {
    Beliefs first = estimates.get(0);
    Beliefs all =
        new Beliefs(
            new double[first.items.length], new double[first.pools.length], first.lowest.clone());
    for (Beliefs one : estimates) {
      for (int item = 0; item < one.items.length; item++) {
        all.items[item] += one.items[item] / estimates.size();
        all.lowest[item] = Math.min(all.lowest[item], one.lowest[item]);
      }
      for (int pool = 0; pool < one.pools.length; pool++) {
        all.pools[pool] += one.pools[pool] / estimates.size();
      }
    }
    return all;
  }

  /** Returns how far below the average any estimate of any item lies. */
  double disagreement() {
    return IntStream.range(0, items.length)
        .mapToDouble(item -> items[item] - lowest[item])
        .max()
        .orElse(0);
  }

  double expectedDefectives() {
    double sum = 0;
    for (double chance : items) {
      sum += chance;
    }
    return sum;
  }
}
