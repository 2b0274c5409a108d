package dev.cgt.algebraic.decode;

import dev.cgt.algebraic.field.Field;
import dev.cgt.algebraic.field.PolynomialCode;
import dev.cgt.api.Progress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * List recovery in about d m^2 steps, for the usual outcome in which many points show every
 * defective apart. It rebuilds Q(x, y), the product of y - f(x) over the defectives, from the top.
 *
 * <p>A point whose list is g short gives Q there up to a monic factor of degree g, which Q's top g
 * coefficients fix. So coefficient j, of degree j(k - 1) in x, comes from the points with g &lt; j.
 */
final class DefectiveProduct {
  private final PolynomialCode code;
  private final Field field;
  private final BitSet[] lists;
  private final int defectives;
  // For each point, highest coefficient first: the product over its list, and the missing factor.
  private final int[][] shown;
  private final int[][] hidden;

  DefectiveProduct(PolynomialCode code, BitSet[] lists) {
    this.code = code;
    this.lists = lists;
    field = code.field();
    defectives = Arrays.stream(lists).mapToInt(BitSet::cardinality).max().orElseThrow();
    shown = new int[lists.length][defectives + 1];
    hidden = new int[lists.length][];
    for (int point = 0; point < lists.length; point++) {
      int[] product = shown[point];
      product[0] = 1;
      int degree = 0;
      for (int value = lists[point].nextSetBit(0);
          value >= 0;
          value = lists[point].nextSetBit(value + 1)) {
        int negated = field.negate(value);
        for (int i = ++degree; i > 0; i--) {
          product[i] = field.add(product[i], field.multiply(product[i - 1], negated));
        }
      }
      hidden[point] = new int[defectives - degree + 1];
      hidden[point][0] = 1;
    }
  }

  /**
   * Returns every polynomial that is on all the lists, or empty if this method cannot tell. Once
   * the roots account for the lists, any such polynomial meets one of them k times, and so is it.
   */
  Optional<List<int[]>> roots() {
    int highest = defectives * (code.dimension() - 1);
    int[][] byPowerOfY = new int[defectives + 1][highest + 1];
    byPowerOfY[defectives][0] = 1;
    for (int j = 1; j <= defectives; j++) {
      Progress.stopIfInterrupted();
      if (!solve(j, byPowerOfY[defectives - j])) {
        return Optional.empty();
      }
    }
    return Optional.of(new RootFinder(code).roots(byPowerOfY)).filter(this::accountForLists);
  }

  /** Finds coefficient j, and with it one more term of each factor that is still open. */
  private boolean solve(int j, int[] coefficient) {
    int degree = j * (code.dimension() - 1);
    // Infinity gives the leading term, so it spares a finite point.
    boolean knowsLead = lists.length > field.order && hidden[field.order].length <= j;
    int[] points =
        IntStream.range(0, Math.min(lists.length, field.order))
            .filter(point -> hidden[point].length <= j)
            .limit(knowsLead ? degree : degree + 1)
            .toArray();
    if (points.length + (knowsLead ? 1 : 0) <= degree) {
      return false;
    }
    int[] newton = new int[degree + 1];
    Arrays.setAll(newton, i -> knownPart(i < points.length ? points[i] : field.order, j));
    for (int gap = 1; gap < points.length; gap++) {
      for (int i = points.length - 1; i >= gap; i--) {
        newton[i] =
            field.multiply(
                field.subtract(newton[i], newton[i - 1]),
                field.inverse(field.subtract(points[i], points[i - gap])));
      }
    }
    for (int i = degree - 1; i >= 0; i--) {
      int negated = field.negate(points[i]);
      for (int power = i; power < degree; power++) {
        newton[power] = field.add(newton[power], field.multiply(newton[power + 1], negated));
      }
    }
    System.arraycopy(newton, 0, coefficient, 0, newton.length);
    for (int point = 0; point < lists.length; point++) {
      if (hidden[point].length > j) {
        hidden[point][j] =
            field.subtract(
                point == field.order ? newton[degree] : field.evaluate(newton, point),
                knownPart(point, j));
      }
    }
    return true;
  }

  private int knownPart(int point, int j) {
    int sum = 0;
    for (int i = 0; i < Math.min(j, hidden[point].length); i++) {
      sum = field.add(sum, field.multiply(hidden[point][i], shown[point][j - i]));
    }
    return sum;
  }

  private boolean accountForLists(List<int[]> roots) {
    for (int point = 0; point < lists.length; point++) {
      BitSet unexplained = (BitSet) lists[point].clone();
      for (int[] root : roots) {
        unexplained.clear(code.valueAt(root, point));
      }
      if (!unexplained.isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
