package dev.cgt.algebraic;

import dev.cgt.api.Limits;
import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.IntStream;

/** A pool for each item: the plainest inner design. */
record Singles(int count) implements Recipe {
  /** Also reads {@link Extended}, which the search itself applies to any offer. */
  static final class Kind implements Family {
    @Override
    public void offer(Search search) {
      // The search starts from the cost of testing singly.
    }

    @Override
    public Optional<Recipe> read(Term term) {
      if (term.is("plus", 3)) {
        return Optional.of(
            new Extended(
                term.arguments().get(0).recipe(),
                term.number(1, 1, Limits.maxPools()),
                term.number(2, 1, 2 * Limits.maxErrors() + 1)));
      }
      return term.is("singles", 1)
          ? Optional.of(new Singles(term.number(0, 1, Field.LARGEST)))
          : Optional.empty();
    }
  }

  @Override
  public long pools() {
    return count;
  }

  @Override
  public BigInteger capacity() {
    return BigInteger.valueOf(count);
  }

  @Override
  public int weight() {
    return 1;
  }

  @Override
  public BigInteger largestPool(BigInteger items) {
    return BigInteger.ONE;
  }

  @Override
  public boolean tolerates(int defectives, int errors) {
    return errors == 0;
  }

  @Override
  public String text() {
    return Term.format("singles", count);
  }

  @Override
  public String words() {
    return "single items";
  }

  @Override
  public Matrix build() {
    return new Table(IntStream.range(0, count).mapToObj(item -> new int[] {item}).toList());
  }
}
