package dev.cgt.benchmarks;

import com.google.common.base.Splitter;
import dev.cgt.api.Problem;
import dev.cgt.runner.Selection;
import dev.cgt.runner.Selector;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A selection across all schemes, with no cache. The work is "n d rounds". */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class SelectBenchmark {
  @Param({
    "384 2 1",
    "10^6 2 1",
    "10^6 3 1",
    "10^6 10 1",
    "10^6 10 2",
    "10^7 10 1",
    "10^6 100 1",
    "10^30 10 1"
  })
  public String work;

  private final Selector selector = Selector.builder().cacheSize(0).build();
  private Problem problem;

  @Setup
  public void prepare() {
    List<String> words = Splitter.on(' ').splitToList(work);
    problem =
        Problem.builder(ReferenceCount.number(words.get(0)))
            .maxDefectives(Integer.parseInt(words.get(1)))
            .maxRounds(Integer.parseInt(words.get(2)))
            .build();
  }

  @Benchmark
  public Selection select() {
    return selector.select(problem);
  }
}
