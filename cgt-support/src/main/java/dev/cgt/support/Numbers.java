package dev.cgt.support;

import java.math.BigInteger;
import java.util.function.LongPredicate;

/** Exact integer helpers, and logarithms that are the same on every JVM. */
public final class Numbers {
  private Numbers() {}

  /** Bisects for the least value from {@code from} that passes, taking {@code most} to pass. */
  public static long least(long from, long most, LongPredicate passes) {
    long tooFew = from - 1;
    long enough = most;
    while (enough - tooFew > 1) {
      long middle = (enough + tooFew) / 2;
      if (passes.test(middle)) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return enough;
  }

  /** Returns the value, or Long.MAX_VALUE if it is larger. */
  public static long saturatedLong(BigInteger value) {
    return value.bitLength() < Long.SIZE ? value.longValue() : Long.MAX_VALUE;
  }

  /** Returns the quotient, rounded up. */
  public static BigInteger ceilDiv(BigInteger dividend, BigInteger divisor) {
    return dividend.add(divisor).subtract(BigInteger.ONE).divide(divisor);
  }

  /** Returns the quotient, rounded up. */
  public static BigInteger ceilDiv(BigInteger dividend, long divisor) {
    return ceilDiv(dividend, BigInteger.valueOf(divisor));
  }

  /** Returns the quotient of a non-negative dividend, rounded up. */
  public static long ceilDiv(long dividend, long divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }

  /** Returns base^exponent. */
  public static BigInteger power(long base, int exponent) {
    return BigInteger.valueOf(base).pow(exponent);
  }

  /** Returns the least q, 1 or more, with radix^q at least {@code count}. */
  public static int digitsFor(BigInteger count, int radix) {
    double estimate = ln(count) / StrictMath.log(radix);
    int nearest = Math.max(1, (int) Math.round(estimate));
    if (Math.abs(estimate - nearest) > 1e-9) {
      return Math.max(1, (int) Math.ceil(estimate));
    }
    return power(radix, nearest).compareTo(count) >= 0 ? nearest : nearest + 1;
  }

  /** Writes {@code count} digits of a value, least significant first. */
  public static void writeDigits(long value, int radix, int[] digits, int count) {
    long rest = value;
    for (int position = 0; position < count; position++) {
      digits[position] = (int) (rest % radix);
      rest /= radix;
    }
  }

  /** Writes {@code count} digits of a value, least significant first. */
  public static void writeDigits(BigInteger value, int radix, int[] digits, int count) {
    BigInteger rest = value;
    for (int position = 0; position < count; position++) {
      BigInteger[] step = rest.divideAndRemainder(BigInteger.valueOf(radix));
      digits[position] = step[1].intValue();
      rest = step[0];
    }
  }

  /** Returns the number with these digits, least significant first. */
  public static BigInteger fromDigits(int[] digits, int radix) {
    int position = digits.length - 1;
    long leading = 0;
    for (; position >= 0 && leading < Long.MAX_VALUE / radix - 1; position--) {
      leading = leading * radix + digits[position];
    }
    BigInteger value = BigInteger.valueOf(leading);
    for (; position >= 0; position--) {
      value = value.multiply(BigInteger.valueOf(radix)).add(BigInteger.valueOf(digits[position]));
    }
    return value;
  }

  /** Returns the natural logarithm of a positive value below 10^308. */
  public static double ln(BigInteger value) {
    return StrictMath.log(value.doubleValue());
  }

  /** Returns ln(top (top - 1) ... (top - count + 1)), for count from 0 to top. */
  public static double lnFalling(double top, double count) {
    double bottom = top - count;
    double rest = count;
    double product = 1;
    for (; bottom < Math.min(16, top); bottom++, rest--) {
      product *= bottom + 1;
    }
    if (rest <= 0) {
      return StrictMath.log(product);
    }
    // Stirling's series, arranged so that a huge top does not swallow a small count.
    return StrictMath.log(product)
        + rest * (StrictMath.log(top) - 1)
        + (bottom + 0.5) * StrictMath.log1p(rest / bottom)
        + stirlingTail(top)
        - stirlingTail(bottom);
  }

  private static double stirlingTail(double x) {
    double inverseSquare = 1 / (x * x);
    return (1.0 / 12 - inverseSquare * (1.0 / 360 - inverseSquare / 1260)) / x;
  }

  /** Returns ln C(top, count), for count from 0 to top. */
  public static double lnChoose(double top, double count) {
    return lnFalling(top, count) - lnFalling(count, count);
  }
}
