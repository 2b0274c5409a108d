package dev.cgt.algebraic.recipe;

import java.math.BigInteger;

/**
 * A full design, and beside it another for the remaining items. It wins just past a large design's
 * capacity, where the next one would cost far more. The two share no pool, so an item can be
 * covered only from within its own.
 */
public record SumRecipe(Recipe base, Recipe rest) implements Recipe {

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
    return RecipeText.format("sum", base, rest);
  }

  @Override
  public String words() {
    return base.words() + ", beside [" + rest.words() + "]";
  }

  @Override
  public Matrix build() {
    return JoinedMatrix.of(base, rest.build(), rest.pools());
  }
}
