package dev.cgt.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScreeningTest {
  @Test
  void runsBothRoundsAndSkipsEmptyPools() {
    Design fours =
        new ListedDesign(
            DesignSpec.of("fours", BigInteger.valueOf(20), 2),
            Guarantee.DISJUNCT,
            6,
            8,
            item -> new int[] {item / 4});
    List<BigInteger> defectives = List.of(BigInteger.valueOf(5), BigInteger.valueOf(19));
    List<Long> sizes = new ArrayList<>();
    Decoding decoding =
        Screening.run(
            fours,
            pool -> {
              sizes.add(pool.items().count());
              assertEquals(
                  pool.items().anyMatch(defectives::contains),
                  defectives.stream().anyMatch(pool::contains));
              return pool.items().anyMatch(defectives::contains);
            });
    assertEquals(Decoding.Status.IDENTIFIED, decoding.status());
    assertEquals(defectives, decoding.defectives());
    assertEquals(List.of(4L, 4L, 4L, 4L, 4L, 1L, 1L, 1L, 1L, 1L, 1L, 1L, 1L), sizes);
  }
}
