package dev.cgt.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.runner.NoDesignException;
import dev.cgt.runner.Selector;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An empty pool would be a test that is counted and never needed. */
class NoEmptyPoolTest {
  private static final Selector SELECTOR = Selector.create();

  @ParameterizedTest
  @CsvSource({
    "binary, 1",
    "sperner, 1",
    "sidon2, 2",
    "sidon3, 2",
    "two-round-worst-case, 2",
    "two-round-worst-case, 9",
    "two-round-expected, 1",
    "two-round-expected, 9"
  })
  void everyPoolHoldsAnItem(String scheme, int defectives) {
    int built = 0;
    for (int items = 1; items < 7000; items += 1 + items / 30) {
      Proposal proposal;
      try {
        proposal =
            SELECTOR.propose(
                Problem.builder(items).maxDefectives(defectives).maxRounds(2).build(), scheme);
      } catch (NoDesignException declined) {
        continue;
      }
      Design design = SELECTOR.restore(proposal.spec());
      Outcome all =
          design.outcomeOf(IntStream.range(0, items).mapToObj(BigInteger::valueOf).toList());
      assertEquals(
          design.poolCount(), all.positivePools().cardinality(), proposal.spec()::toString);
      built++;
    }
    assertTrue(built > 100);
  }
}
