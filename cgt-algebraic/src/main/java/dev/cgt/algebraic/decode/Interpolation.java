package dev.cgt.algebraic.decode;

import dev.cgt.algebraic.field.Field;
import dev.cgt.algebraic.field.PolynomialCode;
import dev.cgt.api.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * List recovery in about d^3 m^2 steps for m points, whatever the collisions.
 *
 * <p>Kötter's algorithm finds a Q(x, y) of least weighted degree, and of degree at most d in y,
 * that vanishes on every listed value. The product of y - f(x) over the defectives, times a factor
 * for each wrong point, is one such. For any f that is listed at more points than Q's degree, Q(x,
 * f(x)) has too many zeros to be anything but zero, so f is among Q's roots.
 */
final class Interpolation {
  private final PolynomialCode code;
  private final Field field;
  // Coefficients per power of x, one for each power of y.
  private final int width;
  private final List<Candidate> basis = new ArrayList<>();

  /** One polynomial of the basis. */
  private static final class Candidate {
    int[] coefficients = new int[0];
    int used;
    int degree;
    // The polynomial in y that it becomes at the current point.
    int[] atPoint = new int[0];
    int discrepancy;
  }

  Interpolation(PolynomialCode code, int defectives) {
    this.code = code;
    field = code.field();
    width = defectives + 1;
  }

  /**
   * Returns a list that includes every polynomial missing at most so many lists, if Q is low
   * enough.
   */
  Optional<List<int[]>> roots(BitSet[] lists, int errors, Progress progress) {
    // A list of more than d values must be wrong, so it is left out.
    int[] points =
        IntStream.range(0, lists.length)
            .filter(point -> lists[point].cardinality() < width)
            .toArray();
    int highest = points.length - errors - 1;
    for (int power = 0; power < width && power * (code.dimension() - 1) <= highest; power++) {
      Candidate start = new Candidate();
      start.coefficients = new int[(highest + 1) * width];
      start.coefficients[power] = 1;
      start.used = width;
      start.degree = power * (code.dimension() - 1);
      basis.add(start);
    }
    for (int point : points) {
      progress.checkpoint(point, lists.length);
      for (Candidate candidate : basis) {
        candidate.atPoint =
            point == field.order ? leadingForm(candidate) : substitute(candidate, point);
      }
      for (int value = lists[point].nextSetBit(0);
          value >= 0;
          value = lists[point].nextSetBit(value + 1)) {
        vanish(point, value, highest);
      }
    }
    return basis.stream()
        .min(Comparator.comparingInt(candidate -> candidate.degree))
        .map(least -> new RootFinder(code).roots(byPowerOfY(least)));
  }

  private int[] substitute(Candidate candidate, int x) {
    int[] polynomial = new int[width];
    for (int row = candidate.used - width; row >= 0; row -= width) {
      for (int power = 0; power < width; power++) {
        polynomial[power] =
            field.add(field.multiply(polynomial[power], x), candidate.coefficients[row + power]);
      }
    }
    return polynomial;
  }

  /** At infinity only the terms of top weighted degree count. */
  private int[] leadingForm(Candidate candidate) {
    int[] polynomial = new int[width];
    for (int power = 0, row = candidate.degree;
        power < width && row >= 0;
        power++, row -= code.dimension() - 1) {
      polynomial[power] = candidate.coefficients[row * width + power];
    }
    return polynomial;
  }

  /** Cancels the value against the lowest candidate that misses it, which then gains a degree. */
  private void vanish(int point, int value, int highest) {
    Candidate pivot = null;
    for (Candidate candidate : basis) {
      candidate.discrepancy = field.evaluate(candidate.atPoint, value);
      if (candidate.discrepancy != 0 && (pivot == null || candidate.degree < pivot.degree)) {
        pivot = candidate;
      }
    }
    if (pivot == null) {
      return;
    }
    int scale = field.negate(field.inverse(pivot.discrepancy));
    pivot.discrepancy = 0;
    for (Candidate candidate : basis) {
      if (candidate.discrepancy != 0) {
        int factor = field.multiply(candidate.discrepancy, scale);
        int shift = point == field.order ? (candidate.degree - pivot.degree) * width : 0;
        field.addScaled(candidate.coefficients, shifted(pivot, shift), pivot.used + shift, factor);
        field.addScaled(candidate.atPoint, pivot.atPoint, width, factor);
        candidate.used = Math.max(candidate.used, pivot.used + shift);
      }
    }
    Arrays.fill(pivot.atPoint, 0);
    if (++pivot.degree > highest) {
      basis.remove(pivot);
    } else if (point != field.order) {
      int[] times = shifted(pivot, width);
      field.addScaled(times, pivot.coefficients, pivot.used, field.negate(point));
      pivot.used += width;
      System.arraycopy(times, 0, pivot.coefficients, 0, pivot.used);
    }
  }

  private static int[] shifted(Candidate candidate, int shift) {
    if (shift == 0) {
      return candidate.coefficients;
    }
    int[] shifted = new int[candidate.used + shift];
    System.arraycopy(candidate.coefficients, 0, shifted, shift, candidate.used);
    return shifted;
  }

  private int[][] byPowerOfY(Candidate candidate) {
    int[][] rows = new int[width][candidate.degree + 1];
    for (int index = 0; index < candidate.used; index++) {
      rows[index % width][index / width] = candidate.coefficients[index];
    }
    return rows;
  }
}
