package dev.cgt.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import org.junit.jupiter.api.Test;

class TriageTest {
  /** Sorts items that are each in some negative pool. */
  private static String sorted(double allowance, double... chances) {
    BitSet all = new BitSet();
    all.set(0, chances.length);
    Triage triage = new Triage(chances, chances, all, allowance);
    return "named " + triage.named + ", retest " + triage.retest;
  }

  @Test
  void theAllowanceMayBeSpentExactlyButNotPassed() {
    assertEquals("named {}, retest {0}", sorted(0.375, 0.3125, 0.125, 0.25));
    assertEquals("named {}, retest {0, 2}", sorted(0.374, 0.3125, 0.125, 0.25));
  }

  @Test
  void noAllowanceClearsAnItemWithAnEvenChance() {
    assertEquals("named {}, retest {1}", sorted(9, Math.nextDown(0.5f), 0.5));
  }

  @Test
  void onlyAnItemThatIsAllButCertainIsNamed() {
    assertEquals("named {1}, retest {0}", sorted(0, Math.nextDown(Triage.CERTAIN), Triage.CERTAIN));
  }
}
