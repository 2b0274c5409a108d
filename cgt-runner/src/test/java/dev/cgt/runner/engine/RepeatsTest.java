package dev.cgt.runner.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.cgt.api.Outcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RepeatsTest {
  /** Pools 0 and 1 were positive, and 2 and 3 negative. */
  private static final Outcome FIRST = Outcome.of(4, BitSet.valueOf(new long[] {0b0011}));

  private static final Observations.Test POSITIVE = Observations.Test.of(true);
  private static final Observations.Test NEGATIVE = Observations.Test.of(false);

  private final List<Integer> contradicted = new ArrayList<>();

  @Test
  void aMendedPoolIsConfirmedAndMayMakeAnotherSuspect() {
    Repeats repeats =
        Repeats.apply(
            FIRST,
            Map.of(0, NEGATIVE, 2, POSITIVE),
            (outcome, confirmed) -> List.of(confirmed.get(0) ? 2 : 0),
            contradicted::add);
    assertEquals("{1, 2}", repeats.outcome().positivePools().toString());
    assertEquals("{0, 2}", repeats.confirmed().toString());
    assertEquals(List.of(), contradicted);
  }

  @Test
  void whereARepeatContradictsAPoolThatIsNotSuspectNeitherIsBelieved() {
    Repeats repeats =
        Repeats.apply(
            FIRST,
            Map.of(0, NEGATIVE, 1, POSITIVE, 3, POSITIVE),
            (outcome, confirmed) -> List.of(),
            contradicted::add);
    assertEquals("{1}", repeats.outcome().positivePools().toString());
    assertEquals("{0, 3}", repeats.outcome().unknownPools().toString());
    assertEquals("{1}", repeats.confirmed().toString());
    assertEquals(List.of(0, 3), contradicted);
  }
}
