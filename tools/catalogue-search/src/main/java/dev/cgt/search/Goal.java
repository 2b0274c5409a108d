package dev.cgt.search;

/** One thing to search for: the most items in so many pools, none holding more than the limit. */
record Goal(boolean separable, int defectives, int tests, int poolLimit) {
  /** Past this size, proving an entry would make the tests slow. */
  static final int MOST_ITEMS = 20_000;

  static final int NO_LIMIT = MOST_ITEMS;

  Goal withTests(int count) {
    return new Goal(separable, defectives, count, poolLimit);
  }

  /** Returns the word that has every row. */
  long allRows() {
    return -1L >>> (Long.SIZE - tests);
  }

  @Override
  public String toString() {
    return (separable ? "separable" : "disjunct")
        + "-"
        + defectives
        + "-"
        + tests
        + "-"
        + poolLimit;
  }
}
