package dev.cgt.algebraic;

import java.math.BigInteger;
import java.util.Optional;

/**
 * A full design, and beside it another for the remaining items. It wins just past a large design's
 * capacity, where the next one would cost far more.
 */
record Sum(Recipe base, Recipe rest) implements Recipe {
  static final class Kind implements Family {
    @Override
    public void offer(Search search) {
      for (Recipe base : search.tooSmall()) {
        search.bestForRest(base).ifPresent(rest -> search.offer(new Sum(base, rest)));
      }
    }

    @Override
    public Optional<Recipe> read(Term term) {
      return term.is("sum", 2)
          ? Optional.of(new Sum(term.arguments().get(0).recipe(), term.arguments().get(1).recipe()))
          : Optional.empty();
    }
  }

  @Override
  public long pools() {
    return base.pools() + rest.pools();
  }

  @Override
  public BigInteger capacity() {
    return base.capacity().add(rest.capacity());
  }

  @Override
  public int weight() {
    return Math.max(base.weight(), rest.weight());
  }

  @Override
  public BigInteger largestPool(BigInteger items) {
    return base.largestPool(items.min(base.capacity()))
        .max(rest.largestPool(items.subtract(base.capacity()).max(BigInteger.ONE)));
  }

  @Override
  public boolean tolerates(int defectives, int errors) {
    return base.tolerates(defectives, errors) && rest.tolerates(defectives, errors);
  }

  @Override
  public boolean isDecodable(int defectives, int errors) {
    return base.isDecodable(defectives, errors) && rest.isDecodable(defectives, errors);
  }

  @Override
  public String text() {
    return Term.format("sum", base, rest);
  }

  @Override
  public String words() {
    return base.words() + ", beside [" + rest.words() + "]";
  }

  @Override
  public Matrix build() {
    return Joined.of(base, rest.build(), rest.pools());
  }
}
