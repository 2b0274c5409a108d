package dev.cgt.runner.engine;

import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/** One way to sort the items of a design into positive, negative and to retest. */
interface Rule {
  /**
   * Returns IDENTIFIED once no item is left to retest. Only the engine's closing check makes that
   * final.
   */
  Conclusion conclude(Observations seen);

  /** Returns whether an answer that this rule just gave overrules no more results than it may. */
  boolean explains(Conclusion answer);

  /** Returns the known results that differ from what these items would give. */
  static List<Integer> conflicts(Design design, Outcome outcome, Collection<BigInteger> positives) {
    BitSet differing = design.outcomeOf(positives).positivePools();
    differing.xor(outcome.positivePools());
    differing.andNot(outcome.unknownPools());
    return differing.stream().boxed().toList();
  }
}
