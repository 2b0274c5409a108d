package dev.cgt.algebraic.decode;

import dev.cgt.algebraic.field.Field;
import dev.cgt.algebraic.field.PolynomialCode;
import dev.cgt.api.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Roth and Ruckenstein's search for the f with Q(x, f(x)) = 0. A root's constant term solves Q(0,
 * y) = 0, and the rest of it is a root of Q(x, constant + x y).
 */
record RootFinder(PolynomialCode code) {
  /** Returns at most deg_y Q polynomials, among them all roots. Q has a row for each power of y. */
  List<int[]> roots(int[][] polynomial) {
    List<int[]> found = new ArrayList<>();
    descend(polynomial, 0, new int[code.dimension()], found);
    return found;
  }

  private void descend(int[][] polynomial, int depth, int[] root, List<int[]> found) {
    Progress.stopIfInterrupted();
    int lowest = Integer.MAX_VALUE;
    for (int power = 0; power < polynomial.length; power++) {
      lowest = Math.min(lowest, offset(power, depth) + leadingZeros(polynomial[power]));
    }
    // Only the terms that can still reach the constant term in the remaining steps are kept.
    int length =
        Math.min(polynomial[0].length, (polynomial.length - 1) * (root.length - depth - 1) + 1);
    int[][] reduced = new int[polynomial.length][length];
    for (int power = 0; power < polynomial.length; power++) {
      int from = lowest - offset(power, depth);
      int skipped = Math.max(0, -from);
      int count = Math.min(length, polynomial[power].length - from) - skipped;
      if (count > 0) {
        System.arraycopy(polynomial[power], from + skipped, reduced[power], skipped, count);
      }
    }
    for (int value : zerosAtOrigin(reduced)) {
      root[depth] = value;
      if (depth == root.length - 1) {
        found.add(root.clone());
      } else {
        descend(translated(reduced, value), depth + 1, root, found);
      }
    }
  }

  /** Below the top, y stands for x y, which lifts each row by its power. */
  private static int offset(int power, int depth) {
    return depth == 0 ? 0 : power;
  }

  private static int leadingZeros(int[] row) {
    for (int i = 0; i < row.length; i++) {
      if (row[i] != 0) {
        return i;
      }
    }
    return Integer.MAX_VALUE / 2;
  }

  private int[] zerosAtOrigin(int[][] polynomial) {
    Field field = code.field();
    int degree = polynomial.length - 1;
    while (degree > 0 && polynomial[degree][0] == 0) {
      degree--;
    }
    if (degree == 1) {
      return new int[] {
        field.negate(field.multiply(polynomial[0][0], field.inverse(polynomial[1][0])))
      };
    }
    int[] coefficients = new int[degree + 1];
    Arrays.setAll(coefficients, power -> polynomial[power][0]);
    return IntStream.range(0, degree == 0 ? 0 : field.order)
        .filter(y -> field.evaluate(coefficients, y) == 0)
        .toArray();
  }

  /** Returns Q(x, y + value), by Horner's rule. */
  private int[][] translated(int[][] polynomial, int value) {
    int[][] rows = new int[polynomial.length][];
    Arrays.setAll(rows, power -> polynomial[power].clone());
    for (int done = 0; done < rows.length - 1; done++) {
      for (int power = rows.length - 2; power >= done; power--) {
        code.field().addScaled(rows[power], rows[power + 1], rows[power].length, value);
      }
    }
    return rows;
  }
}
