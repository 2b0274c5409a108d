package dev.cgt.inference;

import dev.cgt.api.Progress;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Draws sets of defectives from their exact posterior. A sweep redraws each item given the others.
 * Between sweeps, a defective moves within one of its pools, to a member drawn given the others,
 * which lets rival explanations trade places. Each item's chance given the others is averaged, and
 * not its state, so that small chances are precise too.
 */
final class GibbsChain {
  private final Evidence evidence;
  private final Block block;
  private final SplittableRandom random;
  private final int stride;
  // By an item's key: its odds and its chance, if it is not defective now.
  private final double[] odds;
  private final double[] chances;
  // Counts an item's clean pools: the positive ones times the stride, plus the negative ones.
  private final int[] keys;
  private final int[] defectivesInPool;
  private final boolean[] defective;
  private final int[] weights = new int[3];

  GibbsChain(Evidence evidence, long seed) {
    this.evidence = evidence;
    block = evidence.block;
    random = new SplittableRandom(seed);
    stride = block.heaviest + 1;
    odds = new double[stride * stride];
    chances = new double[odds.length];
    weights[Evidence.NEGATIVE] = 1;
    weights[Evidence.POSITIVE] = stride;
    keys = new int[block.items.length];
    defectivesInPool = new int[block.pools.length];
    defective = new boolean[keys.length];
    for (int pool = 0; pool < block.pools.length; pool++) {
      shift(pool, 1);
    }
  }

  /** A heat above 1 flattens the readings, so that the chain can leave where it started. */
  private void setHeat(double prevalence, double heat) {
    double prior = StrictMath.log(prevalence / (1 - prevalence));
    double positive = StrictMath.log(evidence.ratio(Evidence.POSITIVE)) / heat;
    double negative = StrictMath.log(evidence.ratio(Evidence.NEGATIVE)) / heat;
    for (int positives = 0; positives < stride; positives++) {
      for (int negatives = 0; positives + negatives < stride; negatives++) {
        double value =
            StrictMath.exp(
                Math.max(-600, Math.min(600, prior + positives * positive + negatives * negative)));
        odds[positives * stride + negatives] = value;
        chances[positives * stride + negatives] = value / (1 + value);
      }
    }
  }

  Beliefs run(double prevalence, int sweeps) {
    for (double heat : new double[] {4, 2.5, 1.6, 1.25, 1}) {
      setHeat(prevalence, heat);
      sweeps(2 + sweeps / 30);
    }
    return sweeps(sweeps);
  }

  private Beliefs sweeps(int count) {
    double[] items = new double[keys.length];
    double[] pools = new double[defectivesInPool.length];
    for (int sweep = 0; sweep < count; sweep++) {
      Progress.stopIfInterrupted();
      redrawEach(items);
      for (int pool = 0; pool < pools.length; pool++) {
        if (defectivesInPool[pool] > 0) {
          pools[pool]++;
          if (random.nextInt(stride) < 2) {
            moveWithin(pool);
          }
        }
      }
    }
    Arrays.setAll(items, item -> items[item] / count);
    Arrays.setAll(pools, pool -> pools[pool] / count);
    return new Beliefs(items, pools);
  }

  /**
   * One draw serves a whole run of clean items: the next to turn is where their joint chance falls
   * below it.
   */
  private void redrawEach(double[] sums) {
    double threshold = random.nextDouble();
    double allStay = 1;
    for (int item = 0; item < keys.length; item++) {
      if (defective[item]) {
        double chance = chances[keyWithout(item)];
        sums[item] += chance;
        if (random.nextDouble() >= chance) {
          set(item, false);
        }
      } else if (!evidence.settled[item]) {
        double chance = chances[keys[item]];
        sums[item] += chance;
        allStay *= 1 - chance;
        if (allStay <= threshold) {
          set(item, true);
          threshold = random.nextDouble();
          allStay = 1;
        }
      }
    }
  }

  private int keyWithout(int item) {
    int key = 0;
    for (int pool : block.poolsOfItem[item]) {
      key += defectivesInPool[pool] == 1 ? weights[evidence.readings[pool]] : 0;
    }
    return key;
  }

  /** The pool keeps its number of defectives, so picking one of them evenly keeps the balance. */
  private void moveWithin(int pool) {
    int[] members = block.itemsOfPool[pool];
    int at = -1;
    for (int left = random.nextInt(defectivesInPool[pool]);
        left >= 0;
        left -= defective[members[at]] ? 1 : 0) {
      at++;
    }
    int chosen = members[at];
    set(chosen, false);
    double total = 0;
    for (int member : members) {
      total += weightOf(member);
    }
    double draw = random.nextDouble() * total;
    for (int i = 0; i < members.length && draw >= 0; i++) {
      draw -= weightOf(members[i]);
      chosen = draw < 0 ? members[i] : chosen;
    }
    set(chosen, true);
  }

  private double weightOf(int item) {
    return defective[item] || evidence.settled[item] ? 0 : odds[keys[item]];
  }

  private void set(int item, boolean value) {
    defective[item] = value;
    for (int pool : block.poolsOfItem[item]) {
      defectivesInPool[pool] += value ? 1 : -1;
      if (defectivesInPool[pool] == (value ? 1 : 0)) {
        shift(pool, value ? -1 : 1);
      }
    }
  }

  private void shift(int pool, int sign) {
    int change = sign * weights[evidence.readings[pool]];
    for (int member : block.itemsOfPool[pool]) {
      keys[member] += change;
    }
  }
}
