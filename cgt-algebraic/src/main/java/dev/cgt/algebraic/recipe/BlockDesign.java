package dev.cgt.algebraic.recipe;

import com.google.common.math.LongMath;
import java.util.List;
import java.util.function.Supplier;

/**
 * Points and blocks of one size, where two blocks share at most {@code overlap} points, and any
 * {@code balance} points lie in equally many blocks. The supplier's order of blocks must never
 * change.
 */
public record BlockDesign(
    String name,
    int order,
    String words,
    int points,
    int blocks,
    int size,
    int overlap,
    int balance,
    Supplier<List<int[]>> generator) {
  /** Returns how many blocks pass through so many given points, up to the balance. */
  long blocksThrough(int count) {
    long through = blocks;
    for (int i = 0; i < count; i++) {
      through = through * (size - i) / (points - i);
    }
    return through;
  }

  /** Returns how many blocks avoid so many given points, by inclusion and exclusion. */
  long blocksAvoiding(int count) {
    long avoiding = 0;
    for (int i = 0; i <= count; i++) {
      avoiding += (i % 2 == 0 ? 1 : -1) * LongMath.binomial(count, i) * blocksThrough(i);
    }
    return avoiding;
  }

  /** Returns a bound on the blocks through one point. */
  long mostThroughAPoint() {
    return balance > 0 ? blocksThrough(1) : (points - 1) / (size - 1);
  }
}
