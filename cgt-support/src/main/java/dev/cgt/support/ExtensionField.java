package dev.cgt.support;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * GF(p^q) as polynomials modulo X^q + tail(X). An element is q digits, least significant first. The
 * tail is kept short, so a product costs about q^2 small steps and reducing it almost nothing.
 */
public final class ExtensionField {
  /** No tail that {@link #first} finds comes near this. */
  public static final int MAX_TAIL = 1 << 24;

  private static final int CHEAP_FACTOR_DEGREE = 6;

  private final int prime;
  private final int degree;
  private final int tail;
  private final int[] negatedTail;

  private ExtensionField(int prime, int degree, int tail) {
    this.prime = prime;
    this.degree = degree;
    this.tail = tail;
    negatedTail = new int[Numbers.digitsFor(BigInteger.valueOf(tail + 1L), prime)];
    Numbers.writeDigits(tail, prime, negatedTail, negatedTail.length);
    Arrays.setAll(negatedTail, i -> (prime - negatedTail[i]) % prime);
  }

  /** Returns the field whose tail, read as a number in base p, is least. */
  public static ExtensionField first(int prime, int degree) {
    for (int tail = 1; ; tail++) {
      ExtensionField field = new ExtensionField(prime, degree, tail);
      if (field.isIrreducible()) {
        return field;
      }
    }
  }

  /** Returns the field with a stored tail, or throws IllegalArgumentException if it gives none. */
  public static ExtensionField of(int prime, int degree, int tail) {
    ExtensionField field = new ExtensionField(prime, degree, tail);
    AbstractDesign.require(
        field.negatedTail.length <= degree && field.isIrreducible(),
        "the modulus is not irreducible");
    return field;
  }

  /** Returns q. */
  public int degree() {
    return degree;
  }

  /** Returns the modulus without its leading term, as a number in base p. */
  public int tail() {
    return tail;
  }

  /** Returns the element whose digits are those of {@code value}. */
  public int[] element(long value) {
    int[] digits = new int[degree];
    Numbers.writeDigits(value, prime, digits, degree);
    return digits;
  }

  /** Returns a + factor b, for a non-negative factor. */
  public int[] addMultiple(int[] a, int factor, int[] b) {
    int[] sum = new int[degree];
    Arrays.setAll(sum, i -> (a[i] + factor * b[i]) % prime);
    return sum;
  }

  /** Returns a b. */
  public int[] multiply(int[] a, int[] b) {
    int[] product = new int[2 * degree];
    for (int i = 0; i < degree; i++) {
      int digit = a[i];
      for (int j = 0; digit != 0 && j < degree; j++) {
        product[i + j] += digit * b[j];
      }
    }
    return reduce(product);
  }

  /** Returns base^exponent. */
  public int[] pow(int[] base, BigInteger exponent) {
    int[] result = element(1);
    for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
      result = multiply(result, result);
      if (exponent.testBit(bit)) {
        result = multiply(result, base);
      }
    }
    return result;
  }

  /**
   * Reads x from the first q places of a buffer and writes x(X) x(X^stride) at {@code target},
   * allocating nothing. That is x^(stride + 1) when the stride is 1 or a power of p.
   */
  public void writePower(int[] buffer, int stride, int target) {
    Arrays.fill(buffer, target, target + degree, 0);
    for (int position = degree - 1; position >= 0; position--) {
      for (int shift = 0; shift < stride; shift++) {
        int carry = buffer[target + degree - 1] % prime;
        System.arraycopy(buffer, target, buffer, target + 1, degree - 1);
        buffer[target] = 0;
        for (int i = 0; i < negatedTail.length; i++) {
          buffer[target + i] += carry * negatedTail[i];
        }
      }
      int digit = buffer[position];
      for (int i = 0; digit != 0 && i < degree; i++) {
        buffer[target + i] += digit * buffer[i];
      }
    }
    for (int i = 0; i < degree; i++) {
      buffer[target + i] %= prime;
    }
  }

  private int[] reduce(int[] polynomial) {
    for (int top = polynomial.length - 1; top >= degree; top--) {
      int carry = polynomial[top] % prime;
      for (int i = 0; carry != 0 && i < negatedTail.length; i++) {
        polynomial[top - degree + i] += carry * negatedTail[i];
      }
    }
    int[] element = new int[degree];
    Arrays.setAll(element, i -> polynomial[i] % prime);
    return element;
  }

  /** Rabin's test, with early looks for the small factors that most polynomials have. */
  private boolean isIrreducible() {
    if (degree == 1) {
      return true;
    }
    int[] x = element(prime);
    int[] conjugate = x;
    for (int step = 1; step <= degree; step++) {
      int[] spread = new int[degree * prime];
      for (int i = 0; i < degree; i++) {
        spread[i * prime] = conjugate[i];
      }
      conjugate = reduce(spread);
      if (step < degree
          && (step <= CHEAP_FACTOR_DEGREE || degree % step == 0)
          && sharesFactorWithModulus(addMultiple(conjugate, prime - 1, x))) {
        return false;
      }
    }
    return Arrays.equals(conjugate, x);
  }

  private boolean sharesFactorWithModulus(int[] element) {
    int[] larger = Arrays.copyOf(element(tail), degree + 1);
    larger[degree] = 1;
    int[] smaller = element;
    while (degreeOf(smaller) > 0) {
      int low = degreeOf(smaller);
      int inverse =
          BigInteger.valueOf(smaller[low]).modInverse(BigInteger.valueOf(prime)).intValue();
      for (int top = degreeOf(larger); top >= low; top--) {
        int factor = (prime - larger[top] % prime) * inverse % prime;
        for (int i = 0; factor != 0 && i <= low; i++) {
          larger[top - low + i] += factor * smaller[i];
        }
      }
      int[] remainder = Arrays.stream(larger, 0, low).map(digit -> digit % prime).toArray();
      larger = smaller;
      smaller = remainder;
    }
    return degreeOf(smaller) < 0;
  }

  private static int degreeOf(int[] polynomial) {
    int top = polynomial.length - 1;
    while (top >= 0 && polynomial[top] == 0) {
      top--;
    }
    return top;
  }
}
