package dev.cgt.support;

import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.Decoding.Status;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Copies of one design side by side, over runs of items whose lengths differ by at most one. */
final class BatchedDesign extends AbstractDesign {
  private final Design batch;
  private final int batches;
  private final BigInteger longSize;
  private final int longBatches;
  private final BigInteger itemsInLongBatches;

  BatchedDesign(DesignSpec spec, int batches, Design batch) {
    super(spec, batch.guarantee(), (long) batches * batch.poolCount(), batch.maxPoolsPerItem());
    require(
        spec.items().compareTo(BigInteger.valueOf(batches)) >= 0,
        "there are more batches than items");
    this.batch = batch;
    this.batches = batches;
    longSize = batch.spec().items();
    longBatches =
        spec.items().subtract(BigInteger.ONE).mod(BigInteger.valueOf(batches)).intValue() + 1;
    itemsInLongBatches = longSize.multiply(BigInteger.valueOf(longBatches));
  }

  @Override
  protected int write(long item, int[] pools) {
    if (itemsInLongBatches.bitLength() >= Long.SIZE) {
      return write(BigInteger.valueOf(item), pools);
    }
    boolean isLong = item < itemsInLongBatches.longValue();
    long rest = isLong ? item : item - itemsInLongBatches.longValue();
    long size = longSize.longValue() - (isLong ? 0 : 1);
    return shift(
        pools, batch.poolsOf(rest % size, pools), (int) (rest / size) + (isLong ? 0 : longBatches));
  }

  @Override
  protected int write(BigInteger item, int[] pools) {
    boolean isLong = item.compareTo(itemsInLongBatches) < 0;
    BigInteger[] place =
        isLong
            ? item.divideAndRemainder(longSize)
            : item.subtract(itemsInLongBatches)
                .divideAndRemainder(longSize.subtract(BigInteger.ONE));
    int[] own = batch.poolsOf(place[1]);
    System.arraycopy(own, 0, pools, 0, own.length);
    return shift(pools, own.length, place[0].intValue() + (isLong ? 0 : longBatches));
  }

  private int shift(int[] pools, int count, int index) {
    for (int i = 0; i < count; i++) {
      pools[i] += index * batch.poolCount();
    }
    return count;
  }

  private BigInteger firstItem(int index) {
    return longSize
        .multiply(BigInteger.valueOf(index))
        .subtract(BigInteger.valueOf(Math.max(0, index - longBatches)));
  }

  @Override
  protected Decoding decodeChecked(Outcome outcome, Progress progress) {
    List<BigInteger> answer = new ArrayList<>();
    for (int index = 0; index < batches && answer.size() <= spec().maxDefectives(); index++) {
      progress.checkpoint(index, batches);
      Outcome own = outcome.slice(index * batch.poolCount(), batch.poolCount());
      if (own.positivePools().isEmpty()) {
        continue;
      }
      Decoding decoding = batch.decode(own, progress);
      if (decoding.status() == Status.UNDECIDED) {
        return Decoders.scan(this, outcome, progress);
      }
      if (decoding.status() != Status.IDENTIFIED) {
        return Decoders.noAnswer(this, outcome, progress);
      }
      decoding.defectives().stream().map(firstItem(index)::add).forEach(answer::add);
    }
    return confirm(answer, outcome, progress);
  }
}
