package dev.cgt.finder;

import java.util.BitSet;
import java.util.List;

/**
 * Items that a failure was seen to depend on.
 *
 * @param witness the smallest failing set around them; it is larger if they cannot run alone
 */
record Culprit(List<Integer> items, List<Integer> witness) {
  static Culprit of(BitSet items, BitSet witness) {
    return new Culprit(items.stream().boxed().toList(), witness.stream().boxed().toList());
  }

  BitSet positions() {
    return ItemSet.of(items);
  }
}
