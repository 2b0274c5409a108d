package dev.cgt.inference;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Sorts the items into named, to retest and cleared. It clears the least likely first, until their
 * chances add up to the defectives that may be missed. An item in no negative pool is never
 * cleared.
 *
 * <p>That allowance is a share of the mean of two counts: the defectives that the prevalence
 * predicts, and those that this plate shows. Each averages to the true count, so the detection
 * holds on average; and neither an empty plate nor a crowded one is retested in vain.
 */
final class Triage {
  static final double CERTAIN = 0.9995;

  /** Leaves room for the sampler's own error. */
  private static final double MARGIN = 0.85;

  final BitSet named = new BitSet();
  final BitSet retest = new BitSet();

  static Triage of(Posterior posterior, double minDetection) {
    double[] chances = posterior.chances;
    BitSet clearable = new BitSet();
    for (BlockPosterior block : posterior.blocks) {
      for (int pool = 0; pool < block.evidence.readings.length; pool++) {
        if (block.evidence.readings[pool] == Evidence.NEGATIVE) {
          for (int member : block.evidence.block.itemsOfPool[pool]) {
            clearable.set(block.evidence.block.items[member]);
          }
        }
      }
    }
    double allowance =
        MARGIN
            * (1 - minDetection)
            * (posterior.prevalence * chances.length + Arrays.stream(chances).sum())
            / 2;
    return new Triage(chances, posterior.lowest, clearable, allowance);
  }

  /** {@code lowest} holds the least that each chance could be, given the error of its estimate. */
  Triage(double[] chances, double[] lowest, BitSet clearable, double allowance) {
    // A chance's leading bits and the item make one key, which sorts far faster than pairs would.
    long[] byChance =
        clearable.stream()
            .mapToLong(
                item -> (long) Float.floatToIntBits((float) chances[item]) << Integer.SIZE | item)
            .sorted()
            .toArray();
    retest.set(0, chances.length);
    double left = allowance;
    for (long key : byChance) {
      left -= chances[(int) key];
      if (left < 0 || chances[(int) key] >= Assessment.LIKELY) {
        break;
      }
      retest.clear((int) key);
    }
    retest.stream().filter(item -> lowest[item] >= CERTAIN).forEach(named::set);
    retest.andNot(named);
  }
}
