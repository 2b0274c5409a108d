package dev.cgt.algebraic.recipe;

import dev.cgt.support.Catalogue;
import dev.cgt.support.CatalogueEntry;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A catalogue's code. It is disjunct for its own d, and its weight and overlap show what else it
 * tolerates.
 */
public record SearchedRecipe(Catalogue catalogue, CatalogueEntry entry) implements Recipe {
  @Override
  public long pools() {
    return entry.pools();
  }

  @Override
  public BigInteger capacity() {
    return BigInteger.valueOf(entry.size());
  }

  @Override
  public int weight() {
    return entry.weight();
  }

  @Override
  public BigInteger largestPool(BigInteger items) {
    return BigInteger.valueOf(entry.largestPool(Numbers.saturatedLong(items)));
  }

  @Override
  public boolean tolerates(int defectives, int errors) {
    return (errors == 0 && defectives <= entry.defectives())
        || entry.weight() - defectives * entry.overlap() > 2 * errors;
  }

  @Override
  public String text() {
    return RecipeText.format("searched", entry.name());
  }

  @Override
  public String words() {
    return "searched code of weight " + entry.weight() + " with room for " + entry.size();
  }

  @Override
  public Matrix build() {
    int[] pools = new int[entry.weight()];
    return new StoredMatrix(
        Arrays.stream(catalogue.words(entry, entry.size()))
            .mapToObj(word -> Arrays.copyOf(pools, Catalogue.writePools(word, pools)))
            .toList());
  }
}
