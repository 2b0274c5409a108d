package dev.cgt.algebraic.field;

import dev.cgt.support.AbstractDesign;
import dev.cgt.support.ExtensionField;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * GF(q) on tables of logarithms. An element is the number whose base-p digits are its coefficients.
 */
public final class Field {
  public static final int LARGEST = 1 << 16;

  /** Below this prime, a multiplication and a shift divide any a + b c exactly. */
  private static final int SMALL_PRIME = 256;

  private static final int RECIPROCAL_SHIFT = 24;

  /** Most plans need only small fields, and sieving for all would slow the start. */
  private static final int USUAL_LARGEST = 1 << 10;

  private static final BitSet USUAL_ORDERS = primePowers(USUAL_LARGEST);

  private static final class All {
    static final BitSet ORDERS = primePowers(LARGEST);
  }

  public final int order;
  private final int prime;
  // The logarithm of zero is so large that any sum with it indexes the zeros at the end of powers.
  private final int[] logs;
  private final int[] powers;
  // Zech's logarithms: of one plus each power.
  private final int[] successorLogs;

  public Field(int order) {
    AbstractDesign.require(
        order > 1 && order <= LARGEST && nextOrder(order - 1) == order, "the recipe is not valid");
    this.order = order;
    prime =
        IntStream.rangeClosed(2, order)
            .filter(divisor -> order % divisor == 0)
            .findFirst()
            .orElseThrow();
    logs = new int[order];
    powers = new int[4 * order];
    int cycle = order - 1;
    ExtensionField polynomials =
        ExtensionField.first(prime, Numbers.digitsFor(BigInteger.valueOf(order), prime));
    for (int generator = 1, length = 0; length < cycle; generator++) {
      length = 0;
      int power = 1;
      do {
        powers[length++] = power;
        power =
            order == prime
                ? (int) ((long) power * generator % prime)
                : Numbers.fromDigits(
                        polynomials.multiply(
                            polynomials.element(generator), polynomials.element(power)),
                        prime)
                    .intValue();
      } while (power != 1);
    }
    System.arraycopy(powers, 0, powers, cycle, cycle);
    logs[0] = 2 * cycle;
    for (int exponent = 0; exponent < cycle; exponent++) {
      logs[powers[exponent]] = exponent;
    }
    successorLogs = new int[2 * cycle];
    Arrays.setAll(
        successorLogs,
        exponent ->
            logs[powers[exponent] - powers[exponent] % prime + (powers[exponent] + 1) % prime]);
  }

  private static BitSet primePowers(int largest) {
    BitSet composite = new BitSet(largest + 1);
    BitSet orders = new BitSet(largest + 1);
    for (int prime = 2; prime <= largest; prime = composite.nextClearBit(prime + 1)) {
      for (long multiple = (long) prime * prime; multiple <= largest; multiple += prime) {
        composite.set((int) multiple);
      }
      for (long power = prime; power <= largest; power *= prime) {
        orders.set((int) power);
      }
    }
    return orders;
  }

  /** Returns the least prime power above a number, or Integer.MAX_VALUE past the largest field. */
  public static int nextOrder(int after) {
    return after >= LARGEST
        ? Integer.MAX_VALUE
        : (after < USUAL_LARGEST ? USUAL_ORDERS : All.ORDERS).nextSetBit(after + 1);
  }

  public int add(int a, int b) {
    if (prime == 2) {
      return a ^ b;
    }
    if (prime == order) {
      int sum = a + b - order;
      return sum + (order & (sum >> 31));
    }
    return a == 0 || b == 0
        ? a | b
        : powers[logs[a] + successorLogs[logs[b] - logs[a] + order - 1]];
  }

  public int negate(int a) {
    return prime == order ? (order - a) & (-a >> 31) : multiply(a, prime - 1);
  }

  public int subtract(int a, int b) {
    return add(a, negate(b));
  }

  public int multiply(int a, int b) {
    return powers[logs[a] + logs[b]];
  }

  public int inverse(int a) {
    return powers[order - 1 - logs[a]];
  }

  public int power(int a, int exponent) {
    return a == 0 ? 0 : powers[(int) ((long) logs[a] * exponent % (order - 1))];
  }

  /** Evaluates the polynomial with these coefficients, lowest first. */
  public int evaluate(int[] coefficients, int x) {
    int value = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      value = add(multiply(value, x), coefficients[i]);
    }
    return value;
  }

  /** Writes the sum of two vectors at the start of a third. */
  void sum(int[] target, int[] first, int[] second) {
    if (prime == 2) {
      for (int i = 0; i < first.length; i++) {
        target[i] = first[i] ^ second[i];
      }
      return;
    }
    for (int i = 0; i < first.length; i++) {
      target[i] = add(first[i], second[i]);
    }
  }

  /** Adds a multiple of the start of one vector to another. The decoders spend their time here. */
  public void addScaled(int[] target, int[] source, int length, int factor) {
    if (factor == 0) {
      return;
    }
    if (prime == order && prime < SMALL_PRIME) {
      // Free of lookups and division, so that the compiler can vectorise it.
      int modulus = prime;
      int reciprocal = (1 << RECIPROCAL_SHIFT) / modulus + 1;
      for (int i = 0; i < length; i++) {
        int sum = target[i] + factor * source[i];
        target[i] = sum - ((sum * reciprocal) >>> RECIPROCAL_SHIFT) * modulus;
      }
      return;
    }
    int factorLog = logs[factor];
    if (prime == 2) {
      for (int i = 0; i < length; i++) {
        target[i] ^= powers[factorLog + logs[source[i]]];
      }
      return;
    }
    for (int i = 0; i < length; i++) {
      target[i] = add(target[i], powers[factorLog + logs[source[i]]]);
    }
  }
}
