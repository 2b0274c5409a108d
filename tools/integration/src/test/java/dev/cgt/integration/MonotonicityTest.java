package dev.cgt.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.runner.Selector;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A design for a tighter problem also meets the looser one, so it must not be the cheaper. */
@Tag("thorough")
class MonotonicityTest {
  private static final Selector SELECTOR = Selector.create();

  private static long tests(Problem problem) {
    return SELECTOR.select(problem).best().map(Proposal::tests).orElse(Long.MAX_VALUE);
  }

  private static Problem randomProblem(Random random) {
    int items = (int) Math.exp(1 + random.nextDouble() * 8.5);
    int errors = random.nextInt(4) == 0 ? 1 + random.nextInt(3) : 0;
    Problem.Builder problem =
        Problem.builder(items)
            .maxDefectives(1 + random.nextInt(1 + random.nextInt(6)))
            .errors(errors)
            .maxRounds(errors == 0 ? 1 + random.nextInt(2) : 1)
            .detectOverflow(random.nextInt(3) == 0);
    if (random.nextBoolean()) {
      problem.maxPoolSize(2 + (long) Math.pow(items, random.nextDouble()));
    }
    if (random.nextInt(4) == 0) {
      problem.maxPoolsPerItem(2 + random.nextInt(12));
    }
    return problem.build();
  }

  @Test
  void aTighterProblemNeverGetsFewerTests() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      Problem loose = randomProblem(random);
      int items = loose.items().intValue();
      long size = loose.maxPoolSize().orElse(items);
      for (Problem.Builder tight :
          List.of(
              loose.toBuilder()
                  .items(BigInteger.valueOf(items + 1L + random.nextInt(1 + items / 10))),
              loose.toBuilder().maxDefectives(loose.maxDefectives() + 1),
              loose.toBuilder().maxRounds(1).errors(loose.errors() + 1),
              loose.toBuilder().maxRounds(1),
              loose.toBuilder().detectOverflow(true),
              loose.toBuilder().maxPoolSize(size - random.nextLong(1 + size / 3)),
              loose.toBuilder()
                  .maxPoolsPerItem(1 + random.nextInt(loose.maxPoolsPerItem().orElse(10))))) {
        assertTrue(tests(loose) <= tests(tight.build()), () -> loose + " against " + tight.build());
      }
    }
  }

  @Test
  void limitsOnOneDefectiveCostNoMoreThanEvenSubsets() {
    assertTrue(tests(Problem.builder(384).maxDefectives(1).maxPoolSize(32).build()) <= 26);
    assertTrue(tests(Problem.builder(96).maxDefectives(1).maxPoolSize(12).build()) <= 15);
  }

  @Test
  void fewerDefectivesCostNoMoreInTwoRounds() {
    Problem.Builder problem = Problem.builder(4431).maxRounds(2).maxPoolSize(173);
    assertTrue(tests(problem.maxDefectives(2).build()) <= tests(problem.maxDefectives(3).build()));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 3", "2, 2", "3, 4"})
  void fewItemsWithWrongResultsNeedNoEmptyPoolAndNoMoreThanMoreItems(int defectives, int errors) {
    long before = 0;
    for (int items = 1; items <= 70; items++) {
      Design design =
          SELECTOR.design(Problem.builder(items).maxDefectives(defectives).errors(errors).build());
      Outcome all =
          design.outcomeOf(IntStream.range(0, items).mapToObj(BigInteger::valueOf).toList());
      assertEquals(design.poolCount(), all.positivePools().cardinality(), design.spec()::toString);
      assertTrue(before <= design.poolCount(), design.spec()::toString);
      before = design.poolCount();
    }
  }
}
