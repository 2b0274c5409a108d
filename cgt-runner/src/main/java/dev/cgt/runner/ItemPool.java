package dev.cgt.runner;

import java.util.List;
import java.util.function.Supplier;

/**
 * Items of a {@link Session} that are to be tested together.
 *
 * @param <T> the type of the items
 * @since 1.1
 */
public final class ItemPool<T> {
  private final long id;
  private final boolean retest;
  private final Supplier<List<T>> items;

  ItemPool(long id, boolean retest, Supplier<List<T>> items) {
    this.id = id;
    this.retest = retest;
    this.items = items;
  }

  /** Returns its number, which stays the same when the session is saved and resumed. */
  public long id() {
    return id;
  }

  /** Returns whether it is a single item of round two. */
  public boolean isRetest() {
    return retest;
  }

  /** Returns the items in the order of the session's list. Each call lists them anew. */
  public List<T> items() {
    return items.get();
  }

  @Override
  public String toString() {
    return (retest ? "retest " : "pool ") + id;
  }
}
