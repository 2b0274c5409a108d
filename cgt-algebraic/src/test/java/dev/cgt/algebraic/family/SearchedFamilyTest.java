package dev.cgt.algebraic.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.algebraic.AlgebraicProvider;
import dev.cgt.algebraic.recipe.SearchedRecipe;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.support.CatalogueEntry;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Proves each entry disjunct. An item is safe if no other shares so many of its pools that d could
 * cover it. For the other items, every way to cover them is tried.
 */
class SearchedFamilyTest {
  static Stream<CatalogueEntry> entries() {
    return IntStream.rangeClosed(2, 6)
        .boxed()
        .flatMap(defectives -> SearchedFamily.CATALOGUE.entries(defectives).stream());
  }

  private static boolean covers(long[] shares, long open, int count) {
    return open == 0
        || (count > 0
            && Arrays.stream(shares).anyMatch(share -> covers(shares, open & ~share, count - 1)));
  }

  @Tag("thorough")
  @ParameterizedTest
  @MethodSource("entries")
  void isDisjunctEvenAndUnchanged(CatalogueEntry entry) throws IOException {
    Design design =
        new AlgebraicProvider()
            .restore(
                DesignSpec.of("algebraic", BigInteger.valueOf(entry.size()), entry.defectives())
                    .with("recipe", "searched(" + entry.name() + ")"));
    long[] words = new long[entry.size()];
    int[] sizes = new int[entry.pools()];

    for (int item = 0; item < words.length; item++) {
      for (int pool : design.poolsOf(BigInteger.valueOf(item))) {
        words[item] |= 1L << pool;
        assertTrue(++sizes[pool] <= entry.largestPool(item + 1L));
      }
      assertTrue(Long.bitCount(words[item]) <= entry.weight());
      assertTrue(
          item != entry.pools() || Arrays.stream(sizes).allMatch(size -> size > 0),
          "an empty pool");
    }
    assertEquals(words.length, Arrays.stream(words).distinct().count());
    for (long word : words) {
      long[] shares =
          Arrays.stream(words).filter(other -> other != word).map(other -> other & word).toArray();
      int most = Arrays.stream(shares).mapToInt(Long::bitCount).max().orElseThrow();
      assertTrue(Long.bitCount(word) - most >= entry.weight() - entry.overlap());
      assertTrue(
          entry.defectives() * most < Long.bitCount(word)
              || !covers(Arrays.stream(shares).distinct().toArray(), word, entry.defectives()));
    }
    String stored =
        Files.readString(
            Path.of(
                "src/main/resources/dev/cgt/algebraic/family/catalogue/words-"
                    + entry.defectives()
                    + ".txt"));
    assertTrue(
        stored.contains(entry.name() + ";hash " + Arrays.hashCode(words) + ";"),
        "the matrix of a stored name has changed");
  }

  @ParameterizedTest
  @MethodSource("entries")
  void anEntryServesItsOwnDAndClaimsNoMore(CatalogueEntry entry) {
    SearchedRecipe recipe = new SearchedRecipe(SearchedFamily.CATALOGUE, entry);
    assertTrue(recipe.tolerates(entry.defectives(), 0));
    assertFalse(
        recipe.tolerates(entry.defectives(), 1) || recipe.tolerates(entry.defectives() + 1, 0));
  }
}
