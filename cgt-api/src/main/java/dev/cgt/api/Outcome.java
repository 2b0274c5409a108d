package dev.cgt.api;

import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The result of every pool: positive, negative, or unknown because its test failed. */
public final class Outcome {
  private final int poolCount;
  private final BitSet positive;
  private final BitSet unknown;

  private Outcome(int poolCount, BitSet positive, BitSet unknown) {
    Limits.require(
        poolCount >= 0 && positive.length() <= poolCount && unknown.length() <= poolCount,
        "a result names a pool that the design does not have");
    Limits.require(!positive.intersects(unknown), "a pool cannot be both positive and unknown");
    this.poolCount = poolCount;
    this.positive = (BitSet) positive.clone();
    this.unknown = (BitSet) unknown.clone();
  }

  /** Returns the outcome in which these pools are positive and all others negative. */
  public static Outcome of(int poolCount, BitSet positive) {
    return new Outcome(poolCount, positive, new BitSet());
  }

  /**
   * Returns the outcome with these positive and unknown pools; all others are negative.
   *
   * @throws IllegalArgumentException if the sets overlap or reach past {@code poolCount}
   */
  public static Outcome of(int poolCount, BitSet positive, BitSet unknown) {
    return new Outcome(poolCount, positive, unknown);
  }

  /** Returns the number of pools. */
  public int poolCount() {
    return poolCount;
  }

  /** Returns whether a pool tested positive. */
  public boolean isPositive(int pool) {
    return positive.get(Objects.checkIndex(pool, poolCount));
  }

  /** Returns whether a pool tested negative. An unknown pool is neither negative nor positive. */
  public boolean isNegative(int pool) {
    return !isPositive(pool) && !unknown.get(pool);
  }

  /** Returns whether no pool is unknown. */
  public boolean isComplete() {
    return unknown.isEmpty();
  }

  /** Returns a copy of the set of positive pools. */
  public BitSet positivePools() {
    return positive.get(0, poolCount);
  }

  /** Returns a copy of the set of unknown pools. */
  public BitSet unknownPools() {
    return unknown.get(0, poolCount);
  }

  /** Returns the results of {@code count} pools starting at {@code first}, renumbered from 0. */
  public Outcome slice(int first, int count) {
    Objects.checkFromIndexSize(first, count, poolCount);
    return new Outcome(
        count, positive.get(first, first + count), unknown.get(first, first + count));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Outcome outcome
        && poolCount == outcome.poolCount
        && positive.equals(outcome.positive)
        && unknown.equals(outcome.unknown);
  }

  @Override
  public int hashCode() {
    return Objects.hash(poolCount, positive, unknown);
  }

  @Override
  public String toString() {
    return "positive "
        + positive
        + (isComplete() ? "" : ", unknown " + unknown)
        + " of "
        + poolCount;
  }
}
