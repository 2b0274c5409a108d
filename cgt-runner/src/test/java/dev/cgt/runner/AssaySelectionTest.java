package dev.cgt.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.cgt.api.Assay;
import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Objective;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Reply;
import java.math.BigInteger;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AssaySelectionTest {
  private record Runs(String id, int size, long retests, double mean)
      implements ConstructionProvider {
    @Override
    public Reply propose(Problem problem) {
      return Proposal.builder(DesignSpec.of(id, problem), Guarantee.DISJUNCT, 100 / size)
          .maxRetests(retests)
          .maxPoolsPerItem(1)
          .largestPool(BigInteger.valueOf(size))
          .expectedTests(mean)
          .build();
    }

    @Override
    public Design restore(DesignSpec spec) {
      return new ListedDesign(
          spec, Guarantee.DISJUNCT, 100 / size, retests, item -> new int[] {item / size});
    }
  }

  private static final Selector SELECTOR =
      Selector.builder()
          .addProvider(new Runs("tens", 10, 40, 30.001))
          .addProvider(new Runs("fives", 5, 20, 30.002))
          .addProvider(new Runs("one-round", 2, 0, 50))
          .build();
  private static final Problem.Builder PLAIN =
      Problem.builder(100).prevalence(0.01, 0.99).maxRounds(2).objective(Objective.EXPECTED);

  @Test
  void betweenEqualMeansTheSmallerWorstCaseWins() {
    assertEquals("fives", SELECTOR.select(PLAIN.build()).best().orElseThrow().scheme());
  }

  @Test
  void underAnAssayOnlyADesignThatFindsEnoughIsSelected() {
    Problem problem = PLAIN.build().toBuilder().assay(Assay.of(0.95, 1)).build();
    Selection strict = SELECTOR.select(problem);
    assertEquals(Optional.empty(), strict.best());
    assertEquals("[one-round: is not made for an assay that errs]", strict.declined().toString());
    assertEquals(
        0.95, SELECTOR.propose(problem, "one-round").figures().orElseThrow().detection(), 1e-9);
    Proposal best =
        SELECTOR.select(problem.toBuilder().minDetection(0.94).build()).best().orElseThrow();
    assertEquals(10 + 95 * (1 - Math.pow(0.99, 10)), best.expectedTests(), 1e-9);
  }
}
