package dev.cgt.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Comparators;
import dev.cgt.api.Assay;
import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.CtModel;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Objective;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Reply;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
    // Only retests of negative pools reach 99%, and both ways to ask give that one figure.
    assertTrue(strict.best().orElseThrow().expectedTests() > 80);
    assertEquals(
        strict.best().orElseThrow(),
        Selector.builder()
            .addProvider(new Runs("tens", 10, 40, 30.001))
            .build()
            .propose(problem, "tens"));
    assertEquals("[one-round: is not made for an assay that errs]", strict.declined().toString());
    assertEquals(
        0.993, SELECTOR.propose(problem, "one-round").figures().orElseThrow().detection(), 0.003);
    Proposal best =
        SELECTOR.select(problem.toBuilder().minDetection(0.94).build()).best().orElseThrow();
    assertEquals(10 + 95 * (1 - Math.pow(0.99, 10)), best.expectedTests(), 0.6);
  }

  /** Plain Dorfman pooling, in pools of 10 or as large as they may be. */
  private record Dorfman(String id) implements ConstructionProvider {
    @Override
    public Reply propose(Problem problem) {
      long size = Math.min(10, problem.maxPoolSize().orElse(10));
      return Proposal.builder(
              DesignSpec.of(id, problem).with("size", size),
              Guarantee.DISJUNCT,
              (59 / size + 1) * (id.equals("twice") ? 2 : 1))
          .maxRetests(60)
          .maxPoolsPerItem(id.equals("twice") ? 2 : 1)
          .largestPool(BigInteger.valueOf(size))
          .build();
    }

    @Override
    public Design restore(DesignSpec spec) {
      int size = spec.intValue("size", 1, 10);
      int pools = 59 / size + 1;
      return id.equals("twice")
          ? new ListedDesign(
              spec,
              Guarantee.DISJUNCT,
              2 * pools,
              60,
              item -> new int[] {item / size, pools + item % pools})
          : new ListedDesign(spec, Guarantee.DISJUNCT, pools, 60, item -> new int[] {item / size});
    }
  }

  @Test
  void underDilutionPoolsShrinkUntilTheyShowEnough() {
    Selector selector =
        Selector.builder()
            .addProvider(new Dorfman("dorfman"))
            .addProvider(new Dorfman("twice"))
            .build();
    CtModel weak = CtModel.of(IntStream.range(0, 100).mapToObj(i -> 30 + i * 0.06).toList(), 37);
    Problem.Builder problem = Problem.builder(60).prevalence(0.01, 0.99).assay(Assay.of(weak));
    Proposal best = selector.select(problem.minDetection(0.85).build()).best().orElseThrow();
    assertTrue(
        best.largestPool().intValue() < 10 && best.figures().orElseThrow().detection() >= 0.85,
        best::toString);
    assertEquals(
        "dorfman: dilutes too many of the positives away",
        selector.select(problem.minDetection(0.97).build()).declined().get(0).toString());
    Advice advice = selector.advice(problem.build());
    List<Integer> sizes =
        advice.dorfman().stream().map(proposal -> proposal.largestPool().intValue()).toList();
    assertTrue(
        sizes.size() > 2
            && Comparators.isInStrictOrder(sizes, Comparator.naturalOrder())
            && sizes.contains(10),
        sizes::toString);
    assertSame(advice, selector.advice(problem.build()));
  }

  @Test
  void adviceNamesWhatWouldHalveTheTests() {
    Selector selector = Selector.builder().addProvider(new Dorfman("dorfman")).build();
    Advice advice =
        selector.advice(
            Problem.builder(60)
                .maxDefectives(1)
                .maxPoolsPerItem(1)
                .errors(1)
                .maxPoolSize(10)
                .build());
    assertEquals(List.of(), advice.alternatives());
    assertEquals(
        List.of(2, 2),
        selector.advice(Problem.of(60, 1)).alternatives().stream()
            .map(other -> other.problem().maxRounds())
            .toList());
    assertEquals(
        0, advice.overflowTrials() + advice.overflowUnnoticed() + advice.overflowNamingInnocent());
    assertEquals(Optional.empty(), advice.noticingOverflow());
  }
}
