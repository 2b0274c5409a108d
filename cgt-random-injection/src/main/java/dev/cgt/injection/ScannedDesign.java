package dev.cgt.injection;

import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Limits;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import dev.cgt.api.Progress;
import dev.cgt.api.Proposal;
import dev.cgt.support.AbstractDesign;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;

/**
 * A random design. Nothing but a look at every item can decode one, so it looks in fast batches.
 */
abstract class ScannedDesign extends AbstractDesign {
  private static final long MOST_ITEMS = 10_000_000_000L;
  private static final int BATCH = 2048;
  private static final int BATCHES_PER_TASK = 64;
  private static final int TASKS_PER_STEP = 32;

  ScannedDesign(DesignSpec spec, int pools, int weight) {
    super(spec, Guarantee.PROBABILISTIC, pools, weight);
    require(spec.errors() == 0, "this scheme corrects no errors");
    require(
        spec.items().doubleValue() <= (double) MOST_ITEMS, "n is past the scheme's limit of 10^10");
  }

  /** Starts a proposal that fails with probability at most 1/n. */
  static Proposal.Builder proposal(
      Problem problem, DesignSpec spec, long pools, int weight, long retests) {
    Proposal.Builder proposal =
        Proposal.builder(
                spec.with("pools", pools)
                    .with("weight", weight)
                    .with("retests", retests)
                    .with("seed", problem.seed()),
                Guarantee.PROBABILISTIC,
                pools)
            .maxPoolsPerItem(weight)
            .maxRetests(retests)
            .failureBound(1 / problem.items().doubleValue());
    if (problem.items().doubleValue() > (double) MOST_ITEMS) {
      proposal.unavailable(
          "cannot be decoded: it must look at every item, which stops at n = 10^10");
    }
    return proposal;
  }

  static long seed(DesignSpec spec) {
    return spec.longValue("seed", Long.MIN_VALUE, Long.MAX_VALUE);
  }

  @Override
  public final long maxRetests() {
    return spec().longValue("retests", 0, MOST_ITEMS);
  }

  /** Returns the number of filters that {@link #filter} has. */
  abstract int filters();

  /**
   * Keeps, at the start of the array, the items that one filter leaves, and returns their number.
   * Passing every filter is necessary for a suspect. {@code open} holds 1 for a pool that is not
   * negative, to be added to the count: a branch there would be mispredicted half the time.
   */
  abstract int filter(int filter, long[] items, int count, byte[] open);

  @Override
  protected final Decoding decodeChecked(Outcome outcome, Progress progress) {
    byte[] open = new byte[poolCount()];
    for (int pool = 0; pool < open.length; pool++) {
      open[pool] = (byte) (outcome.isNegative(pool) ? 0 : 1);
    }
    long items = spec().items().longValue();
    long perTask = (long) BATCH * BATCHES_PER_TASK;
    List<BigInteger> suspects = new ArrayList<>();
    for (long start = 0; start < items; start += perTask * TASKS_PER_STEP) {
      progress.checkpoint(start, items);
      AtomicInteger room = new AtomicInteger(Limits.maxListedItems() - suspects.size());
      long base = start;
      LongStream.range(0, Math.min(TASKS_PER_STEP, Numbers.ceilDiv(items - start, perTask)))
          .parallel()
          .mapToObj(
              task ->
                  scan(
                      base + task * perTask,
                      Math.min(items, base + (task + 1) * perTask),
                      open,
                      room))
          .toList()
          .forEach(suspects::addAll);
      if (room.get() < 0) {
        return Decoders.undecided();
      }
    }
    return Decoders.fromSuspects(this, outcome, suspects);
  }

  private List<BigInteger> scan(long from, long to, byte[] open, AtomicInteger room) {
    List<BigInteger> found = new ArrayList<>();
    long[] batch = new long[(int) Math.min(BATCH, to - from)];
    int[] pools = new int[maxPoolsPerItem()];
    for (long first = from; first < to && room.get() >= 0; first += BATCH) {
      int count = (int) Math.min(BATCH, to - first);
      for (int i = 0; i < count; i++) {
        batch[i] = first + i;
      }
      for (int filter = 0; filter < filters() && count > 0; filter++) {
        count = filter(filter, batch, count, open);
      }
      for (int i = 0; i < count; i++) {
        if (Arrays.stream(pools, 0, write(batch[i], pools)).allMatch(pool -> open[pool] == 1)
            && room.decrementAndGet() >= 0) {
          found.add(BigInteger.valueOf(batch[i]));
        }
      }
    }
    return found;
  }
}
