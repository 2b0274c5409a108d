package dev.cgt.smalld;

import dev.cgt.support.ExtensionField;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.Arrays;

/** In GF(3^q), (x - y)^2 = 2(x^2 + y^2) - (x + y)^2, so a square root (Tonelli-Shanks) gives x. */
final class SquareSolver implements SidonDesign.PairSolver {
  private final ExtensionField field;
  private final int[] one;
  private final int twos;
  private final BigInteger oddPart;
  // Generates the elements whose order is a power of two.
  private final int[] generator;

  SquareSolver(ExtensionField field) {
    this.field = field;
    one = field.element(1);
    BigInteger order = Numbers.power(3, field.degree()).subtract(BigInteger.ONE);
    twos = order.getLowestSetBit();
    oddPart = order.shiftRight(twos);
    int[] candidate = field.element(2);
    for (int value = 3; logOrder(candidate) < twos; value++) {
      candidate = field.pow(field.element(value), oddPart);
    }
    generator = candidate;
  }

  @Override
  public int[] solve(int[] sum, int[] powerSum) {
    int[] zero = field.element(0);
    int[] square =
        field.addMultiple(field.addMultiple(zero, 2, powerSum), 2, field.multiply(sum, sum));
    // Halving is doubling in characteristic 3.
    return field.addMultiple(zero, 2, field.addMultiple(sum, 1, squareRoot(square)));
  }

  private int[] squareRoot(int[] square) {
    int[] halfPower = field.pow(square, oddPart.shiftRight(1));
    int[] root = field.multiply(halfPower, square);
    // The invariant is root^2 = square * error, and each step lowers the order of the error.
    int[] error = field.multiply(halfPower, root);
    for (int order = logOrder(error); order > 0 && order < twos; order = logOrder(error)) {
      int[] correction = field.pow(generator, BigInteger.ONE.shiftLeft(twos - order - 1));
      root = field.multiply(root, correction);
      error = field.multiply(error, field.multiply(correction, correction));
    }
    return root;
  }

  /** Returns how many squarings turn an element into one, stopping at the most that any needs. */
  private int logOrder(int[] element) {
    int squarings = 0;
    for (int[] power = element; squarings < twos && !Arrays.equals(power, one); squarings++) {
      power = field.multiply(power, power);
    }
    return squarings;
  }
}
