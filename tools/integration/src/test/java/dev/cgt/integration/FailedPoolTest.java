package dev.cgt.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.Sets;
import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import dev.cgt.runner.Selector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailedPoolTest {
  private static final Selector SELECTOR = Selector.create();

  @ParameterizedTest
  @CsvSource({"2e7, 2", "1e12, 1", "1e12, 2", "1e12, 3", "1e30, 2", "1e30, 10"})
  void oneFailedPoolLeavesAHugeDesignDecided(BigDecimal size, int defectives) {
    BigInteger items = size.toBigInteger();
    Design design = SELECTOR.design(Problem.builder(items).maxDefectives(defectives).build());
    Random random = new Random(1);
    for (int trial = 0; trial < 10; trial++) {
      Set<BigInteger> truth =
          Stream.generate(() -> new BigInteger(200, random).mod(items))
              .limit(defectives)
              .collect(Collectors.toSet());
      BitSet failed = new BitSet();
      failed.set(random.nextInt(design.poolCount()));
      BitSet positive = design.outcomeOf(truth).positivePools();
      positive.andNot(failed);
      Outcome outcome = Outcome.of(design.poolCount(), positive, failed);
      Decoding first = design.decode(outcome);
      Set<BigInteger> retests = Set.copyOf(first.retest());
      Decoding last =
          Decoders.afterRetests(
              design,
              outcome,
              first,
              Sets.intersection(retests, truth),
              Sets.difference(retests, truth));
      assertEquals(truth, Set.copyOf(last.defectives()));
    }
  }
}
