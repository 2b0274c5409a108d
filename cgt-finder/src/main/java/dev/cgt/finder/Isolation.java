package dev.cgt.finder;

import com.google.common.math.DoubleMath;
import java.util.BitSet;
import java.util.List;

/** Turns a narrowed bracket into a set that fails alone and has no item to spare. */
final class Isolation {
  private Isolation() {}

  static BitSet culpritOf(Bracket narrowed, Prober prober) {
    Bracket bracket = narrowed;
    BitSet culprit = bracket.edge();
    boolean exact = culprit.cardinality() == 1;
    while (!prober.fails(culprit)) {
      BitSet partners = bracket.cleared();
      if (partners.isEmpty()) {
        throw Stop.contradiction();
      }
      prober.expect(5 + DoubleMath.log2(partners.cardinality()));
      bracket = Bracket.failing(partners, culprit);
      Bracket.narrow(List.of(bracket), prober);
      BitSet edge = bracket.edge();
      // If no shorter prefix failed, everything rests on one failure. Were that a fluke, the search
      // would go on to take every item as a partner.
      if (edge.length() == partners.length() && !prober.fails(ItemSet.union(partners, culprit))) {
        throw Stop.contradiction();
      }
      exact &= edge.cardinality() == 1;
      culprit = ItemSet.union(culprit, edge);
    }
    return minimal(culprit, exact && !prober.isFlaky(), prober);
  }

  /** After an exact search each item was needed in a larger pool, so none can be spare now. */
  private static BitSet minimal(BitSet found, boolean exact, Prober prober) {
    BitSet culprit = found;
    for (int item : found.stream().toArray()) {
      BitSet smaller = ItemSet.without(culprit, ItemSet.only(item));
      if (!smaller.isEmpty() && prober.fails(smaller)) {
        if (exact) {
          throw Stop.contradiction();
        }
        culprit = smaller;
      }
    }
    return culprit;
  }
}
