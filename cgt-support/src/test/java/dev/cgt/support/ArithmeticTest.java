package dev.cgt.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.math.BigIntegerMath;
import com.google.common.math.IntMath;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArithmeticTest {
  @Test
  void theGeneratorIsSplitMix64AndPinned() {
    assertEquals(0xe220a8397b1dcdafL, Seeds.at(0, 0));
    assertEquals(0x6e789e6aa1b965f4L, Seeds.at(0, 1));
    SplittableRandom reference = new SplittableRandom(-12_345);
    for (int position = 0; position < 100; position++) {
      assertEquals(reference.nextLong(), Seeds.at(-12_345, position));
    }
    assertEquals(883, Seeds.below(0, 0, 1000));
  }

  @Test
  void logBinomialsMatchExactOnes() {
    for (int top : new int[] {1, 5, 15, 16, 17, 40, 900}) {
      for (int count = 0; count <= top; count++) {
        assertEquals(
            Numbers.ln(BigIntegerMath.binomial(top, count)), Numbers.lnChoose(top, count), 1e-9);
      }
    }
    assertEquals(2 * Math.log(1e150) - Math.log(2), Numbers.lnChoose(1e150, 2), 1e-9);
  }

  @Test
  void digitCountsAreExactBesidePowers() {
    for (int exponent = 1; exponent < 315; exponent++) {
      BigInteger power = Numbers.power(3, exponent);
      assertEquals(exponent, Numbers.digitsFor(power, 3));
      assertEquals(exponent + 1, Numbers.digitsFor(power.add(BigInteger.ONE), 3));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,2", "2,6", "2,8", "3,1", "3,4", "3,5", "5,3", "13,2"})
  void fieldsHaveNoZeroDivisors(int prime, int degree) {
    ExtensionField field = ExtensionField.first(prime, degree);
    int size = IntMath.pow(prime, degree);
    for (int a = 1; a < size; a++) {
      for (int b = 1; b < size; b++) {
        assertFalse(
            Arrays.equals(field.element(0), field.multiply(field.element(a), field.element(b))));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2,100,2", "2,61,4", "3,63,1", "3,40,3"})
  void largeFieldsObeyFermatAndAgreeOnPowers(int prime, int degree, int stride) {
    ExtensionField field = ExtensionField.first(prime, degree);
    int[] x = new Random(1).ints(degree, 0, prime).toArray();
    assertArrayEquals(x, field.pow(x, Numbers.power(prime, degree)));
    int[] buffer = Arrays.copyOf(x, 2 * degree);
    field.writePower(buffer, stride, degree);
    assertArrayEquals(
        field.pow(x, BigInteger.valueOf(stride + 1L)),
        Arrays.copyOfRange(buffer, degree, 2 * degree));
  }

  @Test
  void aReducibleModulusIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> ExtensionField.of(2, 4, 0b101));
  }

  @Test
  void subsetsComeInTheOrderOfTheirBitMasks() {
    Subsets subsets = new Subsets(9, 4);
    int[] masks = IntStream.range(0, 512).filter(mask -> Integer.bitCount(mask) == 4).toArray();
    int[] subset = new int[4];
    for (int rank = 0; rank < masks.length; rank++) {
      subsets.write(rank, subset);
      assertEquals(masks[rank], Arrays.stream(subset).map(point -> 1 << point).sum());
      assertEquals(rank, subsets.rank(subset).intValue());
    }
  }
}
