package dev.cgt.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.benchmarks.FinderCosts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Counts of checks do not depend on the machine, so the goals for them are tests. */
class FinderCostsTest {
  @ParameterizedTest
  @CsvSource({"1, 1, 15", "3, 1, 37", "10, 1, 98", "1, 2, 30"})
  void theMeanNumberOfChecksMeetsItsGoal(int sets, int setSize, int goal) {
    FinderCosts.Cost cost = FinderCosts.measure(new FinderCosts.Case(sets, setSize, 1, 1), 500);
    assertEquals(1, cost.right());
    assertTrue(cost.checks() <= goal, cost::toString);
  }

  @Test
  void eightJobsNeedEightRoundsOnAverage() {
    assertTrue(FinderCosts.measure(new FinderCosts.Case(3, 1, 8, 1), 500).rounds() <= 8);
  }

  @Test
  void aCheckThatMissesAFifthIsRightNinetyNineTimesInAHundred() {
    assertTrue(FinderCosts.measure(new FinderCosts.Case(2, 1, 1, 0.8), 500).right() >= 0.99);
  }
}
