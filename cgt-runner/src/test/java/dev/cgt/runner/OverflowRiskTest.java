package dev.cgt.lab.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Sets;
import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.lab.Fixtures;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OverflowRiskTest {
  @Test
  void theShortCutNamesWhatTheDecoderWould() {
    Design design =
        Fixtures.imported("A,1/B,2/C,1,2/D,3/E,1,3/F,2,3/G,1,2,3", "d=1 layout=lists rows=samples")
            .design();
    OverflowRisk risk = new OverflowRisk(design);
    for (Set<BigInteger> pair :
        Sets.combinations(
            IntStream.range(0, 7).mapToObj(BigInteger::valueOf).collect(Collectors.toSet()), 2)) {
      assertEquals(
          Optional.of(design.decode(design.outcomeOf(pair)).defectives()), risk.named(pair));
    }
    assertEquals(
        Optional.empty(),
        new OverflowRisk(Fixtures.imported("A,1/B,2/C,3", "d=1 layout=lists rows=samples").design())
            .named(Set.of(BigInteger.ZERO, BigInteger.ONE)));
  }

  /** Knows the answer only for the first item, and scans for anything else. */
  private record Hasty(DesignSpec spec, Guarantee guarantee, int poolCount, AtomicInteger visits)
      implements Design {
    @Override
    public int[] poolsOf(BigInteger item) {
      visits.incrementAndGet();
      return new int[] {item.intValue() % poolCount};
    }

    @Override
    public Decoding decode(Outcome outcome, Progress progress) {
      return Decoders.fromAnswer(this, outcome, List.of(BigInteger.ZERO))
          .orElseGet(() -> Decoders.noAnswer(this, outcome, progress));
    }
  }

  @Test
  void noScanIsStartedOnceADecoderHasFoundTooMany() {
    Hasty design =
        new Hasty(
            DesignSpec.of("hasty", BigInteger.valueOf(100_000), 1),
            Guarantee.SEPARABLE,
            9,
            new AtomicInteger());
    assertEquals(
        Optional.empty(), new OverflowRisk(design).named(Set.of(BigInteger.ONE, BigInteger.TWO)));
    assertTrue(design.visits().get() < 20);
  }
}
