package dev.cgt.algebraic.recipe;

import dev.cgt.algebraic.decode.ListRecovery;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/**
 * Kautz and Singleton's design: items are polynomials of degree below k over GF(q), and the value
 * at each point is pooled by an inner design. Two items agree at k - 1 points at most, so d of them
 * leave any other alone at all but d(k - 1) points.
 *
 * <p>An item's digits are its values at the first k points, whose inner designs may hold fewer than
 * q values. If {@code even}, they are its coefficients instead, so each run of q items takes every
 * value once at every point, and the pools fill evenly.
 */
public record ReedSolomonRecipe(
    int order, int dimension, boolean even, List<Recipe> inners, long pools, BigInteger capacity)
    implements Recipe {
  public static ReedSolomonRecipe of(int order, int dimension, boolean even, List<Recipe> inners) {
    long pools = 0;
    BigInteger capacity = BigInteger.ONE;
    for (int point = 0; point < inners.size(); point++) {
      pools += inners.get(point).pools();
      if (point < dimension) {
        capacity = capacity.multiply(BigInteger.valueOf(Math.min(order, inners.get(point).size())));
      }
    }
    return new ReedSolomonRecipe(order, dimension, even, inners, pools, capacity);
  }

  /** Returns the points needed: one more than d others can share, and two for each wrong result. */
  public static long points(int dimension, int defectives, int errors) {
    return (long) defectives * (dimension - 1) + 1 + 2L * errors;
  }

  /** Returns how many values occur at a point. */
  public int valuesAt(int point) {
    return Math.min(order, inners.get(point).size());
  }

  @Override
  public int weight() {
    return inners.stream().mapToInt(Recipe::weight).sum();
  }

  @Override
  public BigInteger largestPool(BigInteger items) {
    BigInteger largest = BigInteger.ONE;
    BigInteger place = BigInteger.ONE;
    for (int point = 0; point < inners.size(); point++) {
      BigInteger values = BigInteger.valueOf(valuesAt(point));
      BigInteger perValue;
      if (even || point >= dimension) {
        if (point > dimension && inners.get(point).equals(inners.get(point - 1))) {
          continue;
        }
        // Items that differ only in the first digit differ here.
        perValue = Numbers.ceilDiv(items, valuesAt(0));
      } else {
        BigInteger[] cycles = items.divideAndRemainder(place.multiply(values));
        perValue = cycles[0].multiply(place).add(cycles[1].min(place));
        place = place.multiply(values);
      }
      largest = largest.max(perValue.multiply(inners.get(point).largestPool(values)));
    }
    return largest;
  }

  @Override
  public boolean tolerates(int defectives, int errors) {
    for (int point = 0; point < inners.size(); point++) {
      if ((point == 0 || !inners.get(point).equals(inners.get(point - 1)))
          && !inners.get(point).tolerates(defectives, 0)) {
        return false;
      }
    }
    return inners.size() >= points(dimension, defectives, errors);
  }

  @Override
  public boolean isDecodable(int defectives, int errors) {
    return ListRecovery.work(dimension, inners.size(), defectives, errors)
        <= ListRecovery.WORK_LIMIT;
  }

  @Override
  public String text() {
    return RecipeText.format(
        even ? "even-rs" : "rs",
        Stream.concat(Stream.of(order, dimension), inners.stream()).toArray());
  }

  @Override
  public String words() {
    Recipe inner = inners.get(inners.size() - 1);
    return "Reed-Solomon, GF("
        + order
        + "), degree "
        + (dimension - 1)
        + ", "
        + inners.size()
        + " points"
        + (even ? ", evenly filled" : "")
        + (inner instanceof SinglesRecipe ? "" : ", inner [" + inner.words() + "]");
  }

  @Override
  public Matrix build() {
    return new CodeMatrix(this);
  }
}
