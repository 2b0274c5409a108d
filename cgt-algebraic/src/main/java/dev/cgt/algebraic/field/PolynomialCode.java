package dev.cgt.algebraic.field;

import java.util.Arrays;

/**
 * The polynomials of degree below {@code dimension}, seen at {@code length} points. Point i is the
 * field element i, and point q is infinity, where a polynomial's value is its leading coefficient.
 */
public record PolynomialCode(Field field, int dimension, int length) {
  public int valueAt(int[] polynomial, int point) {
    return point == field.order ? polynomial[dimension - 1] : field.evaluate(polynomial, point);
  }

  public int[] valuesAt(int[] polynomial, int[] points) {
    int[] values = new int[points.length];
    Arrays.setAll(values, i -> valueAt(polynomial, points[i]));
    return values;
  }

  /**
   * Returns, for each of {@code dimension} points, the polynomial that is 1 there and 0 at the
   * rest.
   */
  public int[][] lagrangeBasis(int[] points) {
    int[][] basis = new int[dimension][dimension];
    for (int own = 0; own < dimension; own++) {
      int[] product = new int[dimension];
      product[0] = 1;
      for (int other = 0; other < dimension; other++) {
        // Vanishing at infinity is having one factor fewer.
        if (other != own && points[other] != field.order) {
          for (int i = dimension - 1; i >= 0; i--) {
            product[i] =
                field.subtract(
                    i == 0 ? 0 : product[i - 1], field.multiply(product[i], points[other]));
          }
        }
      }
      field.addScaled(basis[own], product, dimension, field.inverse(valueAt(product, points[own])));
    }
    return basis;
  }
}
