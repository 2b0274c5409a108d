package dev.cgt.algebraic.recipe;

import dev.cgt.api.Design;
import dev.cgt.support.AbstractDesign;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A small design without its empty pools. Few items under many wrong results leave some values of a
 * large field unused, and a test of nothing tells nothing.
 */
public final class TrimmedDesign extends AbstractDesign {
  private static final double MOST_ENTRIES = 1e5;

  private final Design whole;
  private final int[] renumbered;

  private TrimmedDesign(Design whole, BitSet used) {
    super(whole.spec(), whole.guarantee(), used.cardinality(), whole.maxPoolsPerItem());
    this.whole = whole;
    renumbered = new int[whole.poolCount()];
    int[] kept = used.stream().toArray();
    for (int pool = 0; pool < kept.length; pool++) {
      renumbered[kept[pool]] = pool;
    }
  }

  /** Returns whether a design is small enough to be looked through while planning. */
  public static boolean canTrim(BigInteger items, int poolsPerItem) {
    return items.doubleValue() * poolsPerItem <= MOST_ENTRIES;
  }

  public static Design of(Design whole) {
    require(canTrim(whole.spec().items(), whole.maxPoolsPerItem()), "it is too large to trim");
    List<BigInteger> all =
        LongStream.range(0, whole.spec().items().longValue())
            .mapToObj(BigInteger::valueOf)
            .toList();
    return new TrimmedDesign(whole, whole.outcomeOf(all).positivePools());
  }

  @Override
  protected int write(long item, int[] pools) {
    int count = whole.poolsOf(item, pools);
    for (int i = 0; i < count; i++) {
      pools[i] = renumbered[pools[i]];
    }
    return count;
  }
}
