package dev.cgt.algebraic.recipe;

import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** A built recipe. */
interface Matrix {
  /**
   * Writes an item's pools, ascending, to a buffer as long as the recipe's weight; returns their
   * number.
   */
  int write(long item, int[] pools);

  default int write(BigInteger item, int[] pools) {
    return write(item.longValueExact(), pools);
  }

  /**
   * Returns a list that includes every suspect. It may give up only if a result is unknown, or if
   * no set of at most so many defectives fits.
   */
  Optional<List<BigInteger>> candidates(
      Outcome outcome, int defectives, int errors, Progress progress);
}
