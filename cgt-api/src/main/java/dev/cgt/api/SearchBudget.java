package dev.cgt.api;

/** Counts the work of a {@link CoverSearch}, so that it ends in a fraction of a second. */
final class SearchBudget {
  private static final long LIMIT = 50_000_000;
  private static final int DEEPEST = 500;

  private final long stepCost;
  private long spent;

  SearchBudget(Design design, int suspects) {
    long words = 8L + design.poolCount() / Long.SIZE;
    stepCost = words + suspects / 4;
    // The columns cost memory too, so they count for more than a step does.
    spent = design.spec().maxDefectives() > DEEPEST ? LIMIT : 10 * words * suspects;
  }

  /** Pays for a step, if there is anything left. */
  boolean spend() {
    Progress.stopIfInterrupted();
    spent += stepCost;
    return isLeft();
  }

  boolean isLeft() {
    return spent < LIMIT;
  }
}
