package dev.cgt.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.OperatingFigures;
import dev.cgt.benchmarks.DilutionReport;
import dev.cgt.benchmarks.SimulatedLab;
import dev.cgt.runner.Selector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the stated figures against a simulated lab that shares no code with the model. */
@Tag("thorough")
class DilutionTest {
  @ParameterizedTest
  @CsvSource({"0, 80, 0.02", "4, 80, 0.05"})
  void theSelectedDesignFindsWhatItStatesAtItsGoalCost(int index, int plates, double tolerance) {
    DilutionReport.Case one = DilutionReport.CASES.get(index);
    Selector selector = Selector.create();
    OperatingFigures stated =
        selector.select(one.problem()).best().orElseThrow().figures().orElseThrow();
    SimulatedLab.Tally tally =
        SimulatedLab.of(one.loads())
            .run(selector.design(one.problem()), one.problem(), one.upToCt(), plates);
    assertTrue(
        stated.detection() >= one.detection() && stated.expectedTests() <= one.goal() * one.items(),
        stated::toString);
    assertEquals(stated.detection(), tally.detection(), tolerance, tally::toString);
    assertEquals(
        stated.expectedTests(),
        tally.testsPerPlate(),
        0.07 * stated.expectedTests(),
        tally::toString);
    assertTrue(
        tally.innocent() <= 1 + tally.named() / 200 && tally.refused() <= 1, tally::toString);
  }
}
