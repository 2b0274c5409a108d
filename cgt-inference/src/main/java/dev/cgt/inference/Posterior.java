package dev.cgt.inference;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Every item's chance of being defective, at the stated prevalence or the one that the plate shows.
 */
final class Posterior {
  private static final double SURPRISE = 0.003;
  private static final double FAR_MORE = 1.25;
  private static final double HIGHEST_PREVALENCE = 0.5;
  private static final int MOST_ADAPTATIONS = 6;
  private static final int PARALLEL_ITEMS = 5000;

  final double prevalence;
  final double[] chances;
  final double[] lowest;
  final List<BlockPosterior> blocks;
  final List<Beliefs> beliefs;

  Posterior(List<Evidence> evidence, int items, double stated, BitSet defective, boolean careful) {
    double rate = stated;
    List<BlockPosterior> current = each(evidence, items, one -> new BlockPosterior(one, stated));
    double count = count(current, defective);
    boolean adapts =
        count > FAR_MORE * stated * items && Tails.atLeast(count, stated * items) < SURPRISE;
    // A low prior hides some of the defectives, so the estimate is raised until it bears itself
    // out.
    for (int step = 0;
        adapts
            && step < MOST_ADAPTATIONS
            && Math.min(HIGHEST_PREVALENCE, count / items) > 1.03 * rate;
        step++) {
      double raised = Math.min(HIGHEST_PREVALENCE, count / items);
      current = each(evidence, items, one -> new BlockPosterior(one, raised));
      count = count(current, defective);
      rate = raised;
    }
    prevalence = rate;
    blocks = current;
    beliefs = each(blocks, items, careful ? BlockPosterior::careful : BlockPosterior::rough);
    chances = new double[items];
    lowest = new double[items];
    for (int index = 0; index < blocks.size(); index++) {
      int[] own = blocks.get(index).evidence.block.items;
      for (int i = 0; i < own.length; i++) {
        chances[own[i]] = defective.get(own[i]) ? 1 : beliefs.get(index).items[i];
        lowest[own[i]] = defective.get(own[i]) ? 1 : beliefs.get(index).lowest[i];
      }
    }
  }

  private static <T, R> List<R> each(List<T> parts, int items, Function<T, R> work) {
    return (items > PARALLEL_ITEMS ? parts.parallelStream() : parts.stream()).map(work).toList();
  }

  private static double count(List<BlockPosterior> blocks, BitSet defective) {
    return defective.cardinality()
        + blocks.stream().mapToDouble(block -> block.rough().expectedDefectives()).sum();
  }

  /** Returns the pools whose reading is wrong with at least this chance, ascending. */
  List<Integer> doubtedPools(double chance) {
    List<Integer> doubted = new ArrayList<>();
    for (int index = 0; index < blocks.size(); index++) {
      Evidence evidence = blocks.get(index).evidence;
      for (int pool = 0; pool < evidence.readings.length; pool++) {
        double holds = beliefs.get(index).pools[pool];
        if (evidence.readings[pool] != Evidence.SILENT
            && (evidence.readings[pool] == Evidence.POSITIVE ? 1 - holds : holds) >= chance) {
          doubted.add(evidence.block.pools[pool]);
        }
      }
    }
    Collections.sort(doubted);
    return doubted;
  }
}
