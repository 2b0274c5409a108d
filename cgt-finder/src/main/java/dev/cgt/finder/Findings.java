package dev.cgt.finder;

import com.google.common.base.Preconditions;
import java.util.List;

/**
 * The end of a search. It is immutable.
 *
 * @param <T> the type of the items
 * @since 1.1
 */
public final class Findings<T> {
  /** How a search ended. */
  public enum Status {
    /** Each set in {@link #culprits()} fails alone, and all other items pass together. */
    IDENTIFIED,
    /** The check fails whatever the items, so none is to blame. */
    FAILS_WITH_NO_ITEMS,
    /** The check contradicted itself or, in a fixed number of rounds, items fail only together. */
    INCONSISTENT,
    /** The check could not tell for pools that the answer depends on. */
    UNDECIDED,
    /** The budget was spent before the answer was confirmed. */
    OUT_OF_BUDGET,
    /** In a fixed number of rounds: there are more than d culprits. */
    TOO_MANY
  }

  private final Status status;
  private final String reason;
  private final List<List<T>> confirmed;
  private final long checks;
  private final long rounds;

  Findings(Status status, String reason, List<List<T>> confirmed, long checks, long rounds) {
    this.status = status;
    this.reason = reason;
    this.confirmed = confirmed;
    this.checks = checks;
    this.rounds = rounds;
  }

  /** Returns how the search ended. */
  public Status status() {
    return status;
  }

  /** Returns the status in words, for people. */
  public String reason() {
    return reason;
  }

  /**
   * Returns the culprits, in the order of the list. Each is a set that fails, and passes without
   * any one of its items. No two share an item. With no culprit, the whole list passes.
   *
   * @throws IllegalStateException unless the status is IDENTIFIED
   */
  public List<List<T>> culprits() {
    Preconditions.checkState(status == Status.IDENTIFIED, "there is no answer: %s", reason);
    return confirmed;
  }

  /**
   * Returns the sets that were confirmed before the search stopped; there may be more. It is empty
   * if the check is not to be trusted.
   */
  public List<List<T>> confirmedSoFar() {
    return confirmed;
  }

  /** Returns how often the check ran, confirmation included. */
  public long checks() {
    return checks;
  }

  /** Returns how many times the search waited for results before it chose the next pools. */
  public long rounds() {
    return rounds;
  }

  @Override
  public String toString() {
    return status + " " + (status == Status.IDENTIFIED ? confirmed : reason);
  }
}
