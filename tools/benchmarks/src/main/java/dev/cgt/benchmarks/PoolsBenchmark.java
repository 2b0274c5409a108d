package dev.cgt.benchmarks;

import dev.cgt.api.Design;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Every item's pools. Add {@code -prof gc} to see what it allocates. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class PoolsBenchmark {
  @Param({"best 10^6 10", "best 10^7 10", "best 10^6 100"})
  public String work;

  private Design design;

  @Setup
  public void prepare() {
    design = new Workload(work).design;
  }

  @Benchmark
  public long everyItem() {
    int[] pools = new int[design.maxPoolsPerItem()];
    long items = design.spec().items().longValue();
    long sum = 0;
    for (long item = 0; item < items; item++) {
      sum += pools[design.poolsOf(item, pools) - 1];
    }
    return sum;
  }
}
