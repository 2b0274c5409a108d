package dev.cgt.algebraic.decode;

import dev.cgt.algebraic.field.PolynomialCode;
import dev.cgt.api.Progress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Finds the polynomials whose value is on the list at all but a few points, by the cheaper of
 * {@link ValueEnumeration} and {@link Interpolation}, unless {@link DefectiveProduct} finds them
 * first.
 */
public final class ListRecovery {
  /** In field operations: tens of seconds. A design that could need more is not offered. */
  public static final double WORK_LIMIT = 2e10;

  /** What is spent on listing suspects once it is clear that there is no answer. */
  private static final double LISTING_LIMIT = 2e9;

  private static final double STEP_COST = 20;

  private ListRecovery() {}

  /** Estimates the work for the hardest outcome of so many defectives and wrong results. */
  public static double work(int dimension, int points, int defectives, int errors) {
    double enumeration =
        (errors + 1L) * dimension > points
            ? Double.POSITIVE_INFINITY
            : STEP_COST * (errors + 1) * (errors + 1) * Math.pow(defectives, dimension);
    return Math.min(enumeration, interpolationWork(points, defectives));
  }

  private static double interpolationWork(double points, double defectives) {
    return 0.5 * (defectives + 1) * (defectives + 1) * defectives * points * points;
  }

  /**
   * Returns a list that includes all such polynomials, or empty. It gives up only if a result is
   * unknown, or if no set of at most so many defectives fits.
   */
  public static Optional<List<int[]>> recover(
      PolynomialCode code, BitSet[] lists, int defectives, int errors, Progress progress) {
    ValueEnumeration enumeration = new ValueEnumeration(code, lists, errors, progress);
    double enumerationWork = STEP_COST * (errors + 1) * enumeration.steps();
    if (Arrays.stream(lists).filter(list -> list.cardinality() > defectives).count() <= errors) {
      double interpolationWork = interpolationWork(code.length(), defectives);
      boolean shortcut =
          errors == 0
              && enumerationWork > STEP_COST * defectives * code.length()
              && interpolationWork <= WORK_LIMIT;
      Optional<List<int[]>> quick =
          shortcut ? new DefectiveProduct(code, lists).roots() : Optional.empty();
      if (quick.isPresent()) {
        return quick;
      }
      if (enumerationWork <= interpolationWork || interpolationWork > WORK_LIMIT) {
        return enumeration.run();
      }
      Optional<List<int[]>> roots =
          new Interpolation(code, defectives).roots(lists, errors, progress);
      if (roots.isPresent()) {
        return roots;
      }
    }
    return enumerationWork <= LISTING_LIMIT ? enumeration.run() : Optional.empty();
  }
}
