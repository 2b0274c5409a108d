package dev.cgt.api;

import static dev.cgt.api.Masks.bits;
import static dev.cgt.api.Masks.mask;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UnknownPoolsTest {
  private static final int ITEMS = 7;
  private static final int POOLS = 10;

  private static Masks matrix(List<Integer> columns, Guarantee guarantee, int retests) {
    return new Masks(
        DesignSpec.of("masks", BigInteger.valueOf(ITEMS), 2), guarantee, POOLS, retests, columns);
  }

  private static Decoding decode(Design design, int positive, int unknown) {
    return Decoders.tryBothValues(
        design, Outcome.of(POOLS, bits(positive & ~unknown), bits(unknown)), Progress.none());
  }

  @Test
  void listsExactlyTheItemsOfTheSmallSetsThatFit() {
    Random random = new Random(1);
    int[] small =
        IntStream.range(0, 1 << ITEMS).filter(set -> Integer.bitCount(set) <= 2).toArray();
    Set<Decoding.Status> seen = new HashSet<>();
    for (int trial = 0; trial < 3000; trial++) {
      Masks design =
          matrix(
              random
                  .ints(ITEMS, 1, 1 << POOLS)
                  .map(column -> column & random.nextInt())
                  .boxed()
                  .toList(),
              Guarantee.SEPARABLE,
              0);
      if (Arrays.stream(small).map(design::union).distinct().count() < small.length) {
        continue;
      }
      int unknown = random.ints(2, 0, POOLS).map(pool -> 1 << pool).reduce(0, (a, b) -> a | b);
      int positive = design.union(random.nextInt(1 << ITEMS) & random.nextInt());
      int[] fitting =
          Arrays.stream(small)
              .filter(set -> ((design.union(set) ^ positive) & ~unknown) == 0)
              .toArray();
      Decoding decoding = decode(design, positive, unknown);
      seen.add(decoding.status());
      assertEquals(fitting.length == 0, decoding.status() == Decoding.Status.TOO_MANY);
      assertEquals(fitting.length > 0, decoding.assumesAtMostD());
      int inAll = Arrays.stream(fitting).reduce((a, b) -> a & b).orElse(0);
      assertEquals(inAll, mask(decoding.defectives()));
      assertEquals(
          Arrays.stream(fitting).reduce(0, (a, b) -> a | b) & ~inAll, mask(decoding.retest()));
    }
    assertEquals(3, seen.size());
  }

  @Test
  void givesUpOnWhatItCannotTry() {
    List<Integer> singles = IntStream.range(0, ITEMS).mapToObj(item -> 1 << item).toList();
    Masks design = matrix(singles, Guarantee.DISJUNCT, 0);
    assertEquals(Decoding.Status.RETEST, decode(design, 0, 0xff).status());
    assertEquals(Decoding.Status.UNDECIDED, decode(design, 0, 0x1ff).status());
    assertEquals(Decoding.Status.UNDECIDED, decode(design, 0, 0).status());
    assertEquals(
        Decoding.Status.UNDECIDED, decode(matrix(singles, Guarantee.DISJUNCT, 3), 0, 1).status());
    assertEquals(
        Decoding.Status.UNDECIDED,
        decode(matrix(List.of(1, 1, 2, 4, 8, 16, 32), Guarantee.NONE, 0), 0, 1).status());
    assertThrows(
        IllegalArgumentException.class,
        () -> Decoders.tryBothValues(design, Outcome.of(1, new BitSet()), Progress.none()));
  }
}
