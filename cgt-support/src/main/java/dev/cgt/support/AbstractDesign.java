package dev.cgt.support;

import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Limits;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** A design's bookkeeping and range checks, which leaves a scheme to write only its columns. */
public abstract class AbstractDesign implements Design {
  private final DesignSpec spec;
  private final Guarantee guarantee;
  private final int poolCount;
  private final int maxPoolsPerItem;
  private final long lastLongItem;

  /** Throws IllegalArgumentException if there are too many pools. */
  protected AbstractDesign(
      DesignSpec spec, Guarantee guarantee, long poolCount, int maxPoolsPerItem) {
    require(poolCount <= Limits.maxPools(), "the design is past the limit of 10^7 pools");
    this.spec = spec;
    this.guarantee = guarantee;
    this.poolCount = (int) poolCount;
    this.maxPoolsPerItem = maxPoolsPerItem;
    lastLongItem = Numbers.saturatedLong(spec.items().subtract(BigInteger.ONE));
  }

  /** Rejects stored parameters that describe no valid design. */
  public static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** Writes the pools of an item that is in range, and returns their number. */
  protected abstract int write(long item, int[] pools);

  /** The same for an item too large for a long. Designs that allow such an n override it. */
  protected int write(BigInteger item, int[] pools) {
    return write(item.longValueExact(), pools);
  }

  @Override
  public final int[] poolsOf(BigInteger item) {
    if (item.signum() < 0 || item.compareTo(spec.items()) >= 0) {
      throw new IndexOutOfBoundsException("no item " + item);
    }
    int[] pools = new int[maxPoolsPerItem];
    int count = item.bitLength() < Long.SIZE ? write(item.longValue(), pools) : write(item, pools);
    return count == pools.length ? pools : Arrays.copyOf(pools, count);
  }

  @Override
  public final int poolsOf(long item, int[] buffer) {
    if (item < 0 || item > lastLongItem) {
      throw new IndexOutOfBoundsException("no item " + item);
    }
    return write(item, buffer);
  }

  /** Decodes an outcome that has the right number of pools. */
  protected Decoding decodeChecked(Outcome outcome, Progress progress) {
    return Decoders.scan(this, outcome, progress);
  }

  @Override
  public final Decoding decode(Outcome outcome, Progress progress) {
    require(
        outcome.poolCount() == poolCount,
        "the outcome is for a design with another number of pools");
    Decoding decoding = decodeChecked(outcome, progress);
    return decoding.status() == Decoding.Status.UNDECIDED
        ? Decoders.tryBothValues(this, outcome, progress)
        : decoding;
  }

  /**
   * Finishes for a reader that is right whenever at most d are defective, and arbitrary otherwise.
   */
  protected final Decoding confirm(List<BigInteger> answer, Outcome outcome, Progress progress) {
    return Decoders.fromAnswer(this, outcome, answer)
        .orElseGet(() -> Decoders.noAnswer(this, outcome, progress));
  }

  @Override
  public final DesignSpec spec() {
    return spec;
  }

  @Override
  public final Guarantee guarantee() {
    return guarantee;
  }

  @Override
  public final int poolCount() {
    return poolCount;
  }

  @Override
  public final int maxPoolsPerItem() {
    return maxPoolsPerItem;
  }
}
