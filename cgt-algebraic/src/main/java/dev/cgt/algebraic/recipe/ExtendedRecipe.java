package dev.cgt.algebraic.recipe;

import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A full design, and after it a few items that each have {@code copies} pools of their own. */
public record ExtendedRecipe(Recipe base, int extra, int copies) implements Recipe {
  @Override
  public long pools() {
    return base.pools() + (long) extra * copies;
  }

  @Override
  public BigInteger capacity() {
    return base.capacity().add(BigInteger.valueOf(extra));
  }

  @Override
  public int weight() {
    return Math.max(base.weight(), copies);
  }

  @Override
  public BigInteger largestPool(BigInteger items) {
    return base.largestPool(items.min(base.capacity()));
  }

  @Override
  public boolean tolerates(int defectives, int errors) {
    return copies > 2 * errors && base.tolerates(defectives, errors);
  }

  @Override
  public boolean isDecodable(int defectives, int errors) {
    return base.isDecodable(defectives, errors);
  }

  @Override
  public String text() {
    return RecipeText.format("plus", base, extra, copies);
  }

  @Override
  public String words() {
    return base.words() + ", plus " + extra + (extra == 1 ? " single item" : " single items");
  }

  @Override
  public Matrix build() {
    return JoinedMatrix.of(base, new OwnPools(extra, copies), (long) extra * copies);
  }

  private record OwnPools(int items, int copies) implements Matrix {
    @Override
    public int write(long item, int[] pools) {
      for (int copy = 0; copy < copies; copy++) {
        pools[copy] = (int) item * copies + copy;
      }
      return copies;
    }

    @Override
    public Optional<List<BigInteger>> candidates(
        Outcome outcome, int defectives, int errors, Progress progress) {
      return Optional.of(IntStream.range(0, items).mapToObj(BigInteger::valueOf).toList());
    }
  }
}
