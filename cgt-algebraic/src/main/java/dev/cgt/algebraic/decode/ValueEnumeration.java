package dev.cgt.algebraic.decode;

import dev.cgt.algebraic.field.Field;
import dev.cgt.algebraic.field.PolynomialCode;
import dev.cgt.api.Limits;
import dev.cgt.api.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tries every choice of listed values at the k points with the shortest lists. With E wrong results
 * it does so for E + 1 disjoint groups of points, one of which must be free of them.
 */
final class ValueEnumeration {
  /** Points whose values are carried along, to reject nearly all choices before building them. */
  private static final int FILTERS = 12;

  private static final int MOST_STORED_COEFFICIENTS = 4_000_000;

  private final PolynomialCode code;
  private final BitSet[] lists;
  private final int errors;
  private final Progress progress;
  private final int[] byLength;
  private final List<int[]> found = new ArrayList<>();
  private long done;

  ValueEnumeration(PolynomialCode code, BitSet[] lists, int errors, Progress progress) {
    this.code = code;
    this.lists = lists;
    this.errors = errors;
    this.progress = progress;
    byLength = new int[lists.length];
    long[] keys = new long[lists.length];
    Arrays.setAll(keys, point -> (long) lists[point].cardinality() << Integer.SIZE | point);
    Arrays.sort(keys);
    Arrays.setAll(byLength, i -> (int) keys[i]);
  }

  double steps() {
    if ((errors + 1L) * code.dimension() > code.length()) {
      return Double.POSITIVE_INFINITY;
    }
    double steps = 0;
    for (int group = 0; group <= errors; group++) {
      double product = 1;
      for (int point : group(group)) {
        product *= lists[point].cardinality();
      }
      steps += product;
    }
    return steps;
  }

  private int[] group(int index) {
    return Arrays.copyOfRange(byLength, index * code.dimension(), (index + 1) * code.dimension());
  }

  /** Returns the polynomials, or empty if there are too many to keep. */
  Optional<List<int[]>> run() {
    for (int group = 0; group <= errors; group++) {
      if (!new Walk(group).descend(0)) {
        return Optional.empty();
      }
    }
    return Optional.of(found);
  }

  private final class Walk {
    private final long total = (long) steps();
    private final int[][] values;
    private final int[][] basis;
    private final int[] filters;
    private final int[][] basisAtFilters;
    private final int[][] partial;
    private final int[] chosen = new int[code.dimension()];

    Walk(int group) {
      int dimension = code.dimension();
      int[] points = group(group);
      values =
          Arrays.stream(points)
              .mapToObj(point -> lists[point].stream().toArray())
              .toArray(int[][]::new);
      basis = code.lagrangeBasis(points);
      filters =
          IntStream.range(0, byLength.length)
              .filter(i -> i / dimension != group)
              .limit(FILTERS + 4L * errors)
              .map(i -> byLength[i])
              .toArray();
      basisAtFilters =
          Arrays.stream(basis)
              .map(polynomial -> code.valuesAt(polynomial, filters))
              .toArray(int[][]::new);
      partial = new int[dimension][filters.length];
    }

    boolean descend(int level) {
      boolean last = level == chosen.length - 1;
      for (int value : values[level]) {
        chosen[level] = value;
        if (!last) {
          System.arraycopy(partial[level], 0, partial[level + 1], 0, filters.length);
          code.field().addScaled(partial[level + 1], basisAtFilters[level], filters.length, value);
        } else if (++done % 16_384 == 0) {
          progress.checkpoint(done, total);
        }
        if (last ? passesFilters(level, value) && !keepIfListed() : !descend(level + 1)) {
          return false;
        }
      }
      return true;
    }

    private boolean passesFilters(int level, int value) {
      Field field = code.field();
      int misses = 0;
      for (int i = 0; i < filters.length && misses <= errors; i++) {
        misses +=
            lists[filters[i]].get(
                    field.add(partial[level][i], field.multiply(value, basisAtFilters[level][i])))
                ? 0
                : 1;
      }
      return misses <= errors;
    }

    /** Returns whether there is room for more. */
    private boolean keepIfListed() {
      int[] polynomial = new int[chosen.length];
      for (int i = 0; i < chosen.length; i++) {
        code.field().addScaled(polynomial, basis[i], chosen.length, chosen[i]);
      }
      int misses = 0;
      for (int point = 0; point < lists.length && misses <= errors; point++) {
        misses += lists[point].get(code.valueAt(polynomial, point)) ? 0 : 1;
      }
      if (misses <= errors) {
        found.add(polynomial);
      }
      return found.size()
          < Math.min(
              Limits.maxListedItems(),
              MOST_STORED_COEFFICIENTS / Math.max(chosen.length, lists.length / 8));
    }
  }
}
