package dev.cgt.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import org.junit.jupiter.api.Test;

class TriageTest {
  /** Sorts items that are each in some negative pool. */
  private static String sorted(double allowance, double... chances) {
    BitSet all = new BitSet();
    all.set(0, chances.length);
    return Triage.beyond(allowance, all, chances).toString();
  }

  @Test
  void theAllowanceMayBeSpentExactlyButNotPassed() {
    assertEquals("{0}", sorted(0.375, 0.3125, 0.125, 0.25));
    assertEquals("{0, 2}", sorted(0.374, 0.3125, 0.125, 0.25));
  }
}
