package dev.cgt.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.tck.ProviderContract;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Puts the shared rows and the batching through the contract, as the schemes that use them do. */
class SharedDesignsTest {
  private static final class Digits extends BatchedScheme {
    Digits() {
      super("digits", Guarantee.SEPARABLE, 2);
    }

    @Override
    protected Optional<Plan> plan(Problem batch) {
      return Optional.of(
          EqualDigitDesign.plan(3, Numbers.digitsFor(batch.items(), 3), batch.items()));
    }

    @Override
    protected Design build(DesignSpec batch) {
      return new EqualDigitDesign(batch, 3);
    }
  }

  @Nested
  class EqualDigitsInBatches extends ProviderContract {
    @Override
    protected ConstructionProvider provider() {
      return new Digits();
    }
  }

  @Test
  void batchesKeepALimitAtAnySize() {
    Problem problem =
        Problem.builder(BigInteger.TEN.pow(20)).maxDefectives(2).maxPoolSize(1L << 60).build();
    Proposal proposal = (Proposal) new Digits().propose(problem);
    assertTrue(problem.allows(proposal.largestPool(), 1));
    Design design = new Digits().restore(proposal.spec());
    List<BigInteger> ends = List.of(BigInteger.ONE, problem.items().subtract(BigInteger.ONE));
    assertEquals(ends, design.decode(design.outcomeOf(ends)).defectives());
    assertThrows(
        IllegalArgumentException.class, () -> new Digits().restore(proposal.spec().withErrors(1)));
    assertThrows(
        IllegalArgumentException.class,
        () -> new Digits().restore(DesignSpec.of("digits", BigInteger.TEN, 3).with("digits", 3)));
  }

  @Test
  void bitPairRowsGiveBackEveryThreeWords() {
    BitPairRows rows = new BitPairRows(4);
    for (int words = 0; words < 1 << 12; words++) {
      BitSet positive = new BitSet();
      Set<BigInteger> expected = new HashSet<>();
      for (int word : new int[] {words & 15, words >> 4 & 15, words >> 8}) {
        int[] buffer = new int[rows.weight()];
        Numbers.writeDigits(word >> 1, 2, buffer, 3);
        Arrays.stream(buffer, 0, rows.expand(word & 1, buffer)).forEach(positive::set);
        expected.add(BigInteger.valueOf(word));
      }
      assertEquals(expected, Set.copyOf(rows.read(Outcome.of(rows.rows(), positive))));
    }
  }

  @Test
  void theModelOfDefectivesHasTheBinomialsMoments() {
    DefectiveModel atRate = new DefectiveModel(Problem.builder(1000).prevalence(0.02, 0.9).build());
    assertEquals(20, atRate.average(count -> count), 1e-4);
    assertEquals(19.6, atRate.average(count -> (count - 20) * (count - 20)), 1e-3);
    assertEquals(0.98 * 0.98, atRate.allClean(2), 1e-12);
    DefectiveModel exact = new DefectiveModel(Problem.of(11, 2));
    assertEquals(2, exact.mean());
    assertEquals(7.0 / 10 * 6 / 9, exact.allClean(3), 1e-9);
  }

  @Test
  void seededDrawsAreDistinctAndAscending() {
    int[] values = new int[9];
    Seeds.writeDistinct(5, 9, 9, values);
    assertArrayEquals(IntStream.range(0, 9).toArray(), values);
    assertTrue(Seeds.poolSizeBound(BigInteger.valueOf(10_000), 100, 2).intValue() > 200);
  }
}
