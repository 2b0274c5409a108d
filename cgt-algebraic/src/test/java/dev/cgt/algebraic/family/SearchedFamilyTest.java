package dev.cgt.algebraic.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.algebraic.AlgebraicProvider;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Proves each entry disjunct: no two items share so many pools that d could cover another. */
class SearchedFamilyTest {
  static Stream<CatalogueEntry> entries() {
    return IntStream.rangeClosed(2, 6)
        .boxed()
        .flatMap(defectives -> SearchedFamily.CATALOGUE.entries(defectives).stream());
  }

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
    int overlap = 0;
    for (int item = 0; item < words.length; item++) {
      for (int pool : design.poolsOf(BigInteger.valueOf(item))) {
        words[item] |= 1L << pool;
        assertTrue(++sizes[pool] <= entry.largestPool(item + 1L));
      }
      assertEquals(entry.weight(), Long.bitCount(words[item]));
      assertTrue(
          item != entry.pools() || Arrays.stream(sizes).allMatch(size -> size > 0),
          "an empty pool");
      for (int other = 0; other < item; other++) {
        overlap = Math.max(overlap, Long.bitCount(words[item] & words[other]));
      }
    }
    assertEquals(entry.overlap(), overlap);
    assertTrue(entry.defectives() * overlap < entry.weight());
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
}
