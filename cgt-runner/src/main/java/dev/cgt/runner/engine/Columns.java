package dev.cgt.runner.engine;

import dev.cgt.api.Design;
import dev.cgt.api.Progress;

/** Walks through a design item by item, without storing it. */
public final class Columns {
  private Columns() {}

  /** Receives an item and its pools, in a buffer that the next item overwrites. */
  @FunctionalInterface
  public interface Visitor {
    void visit(long item, int[] pools, int count);
  }

  public static void visit(Design design, Progress progress, Visitor visitor) {
    long items = design.spec().items().longValueExact();
    int[] buffer = new int[design.maxPoolsPerItem()];
    for (long item = 0; item < items; item++) {
      if (item % 1024 == 0) {
        progress.checkpoint(item, items);
      }
      visitor.visit(item, buffer, design.poolsOf(item, buffer));
    }
  }
}
