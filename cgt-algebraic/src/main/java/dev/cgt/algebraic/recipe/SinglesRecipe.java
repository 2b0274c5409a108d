package dev.cgt.algebraic.recipe;

import java.math.BigInteger;
import java.util.stream.IntStream;

/** A pool for each item: the plainest inner design. */
public record SinglesRecipe(int count) implements Recipe {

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
    return RecipeText.format("singles", count);
  }

  @Override
  public String words() {
    return "single items";
  }

  @Override
  public Matrix build() {
    return new StoredMatrix(IntStream.range(0, count).mapToObj(item -> new int[] {item}).toList());
  }
}
