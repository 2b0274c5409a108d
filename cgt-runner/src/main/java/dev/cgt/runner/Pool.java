package dev.cgt.runner;

import java.math.BigInteger;
import java.util.stream.Stream;

/** A group of items to test together: a pool of round one, or a single item of round two. */
public interface Pool {
  /** Returns the items, ascending. For a very large design they are found lazily, and slowly. */
  Stream<BigInteger> items();

  /** Returns whether the pool holds an item of the design. This is quick at any n. */
  boolean contains(BigInteger item);
}
