package dev.cgt.algebraic.recipe;

import java.math.BigInteger;

/** How to make one disjunct matrix: a node of a small tree, cheap to create and to count. */
public interface Recipe {
  long pools();

  /** Returns the most items that it has columns for. */
  BigInteger capacity();

  /** Returns the capacity, capped to fit an int. */
  default int size() {
    return capacity().bitLength() < Integer.SIZE - 1
        ? capacity().intValue()
        : Integer.MAX_VALUE / 2;
  }

  /** Returns a bound on the pools per item. */
  int weight();

  /** Returns a bound on the pool sizes when only so many of the first columns are used. */
  BigInteger largestPool(BigInteger items);

  /** Says whether, outside any so many columns, each other one keeps 2 errors + 1 pools. */
  boolean tolerates(int defectives, int errors);

  /** Says whether decoding so many defectives stays within the work limit. */
  default boolean isDecodable(int defectives, int errors) {
    return true;
  }

  /** Returns the stored form, which {@link RecipeText} reads. */
  String text();

  /** Returns a description for people. */
  String words();

  Matrix build();
}
