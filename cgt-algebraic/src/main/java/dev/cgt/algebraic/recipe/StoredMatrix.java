package dev.cgt.algebraic.recipe;

import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A matrix small enough to store, and to decode by looking at each column. */
public final class StoredMatrix implements Matrix {
  public static final int MOST_COLUMNS = 500_000;

  private final int[][] columns;

  StoredMatrix(List<int[]> columns) {
    this.columns = columns.toArray(int[][]::new);
  }

  /** Stores the first columns of a recipe. */
  public static StoredMatrix of(Recipe recipe, int items) {
    RecipeText.check((long) items * recipe.weight() <= 16L * MOST_COLUMNS);
    Progress.stopIfInterrupted();
    Matrix matrix = recipe.build();
    int[] buffer = new int[recipe.weight()];
    return new StoredMatrix(
        IntStream.range(0, items)
            .mapToObj(item -> Arrays.copyOf(buffer, matrix.write(item, buffer)))
            .toList());
  }

  public int size() {
    return columns.length;
  }

  /** Returns the stored array, which must not be changed. */
  public int[] column(int item) {
    return columns[item];
  }

  @Override
  public int write(long item, int[] pools) {
    int[] column = columns[(int) item];
    System.arraycopy(column, 0, pools, 0, column.length);
    return column.length;
  }

  /** Returns the suspects, where this table's pools start at {@code firstPool} of the outcome. */
  BitSet suspects(Outcome outcome, int firstPool, int errors) {
    BitSet suspects = new BitSet(columns.length);
    for (int item = 0; item < columns.length; item++) {
      if (isSuspect(columns[item], outcome, firstPool, errors)) {
        suspects.set(item);
      }
    }
    return suspects;
  }

  static boolean isSuspect(int[] column, Outcome outcome, int firstPool, int errors) {
    int negatives = 0;
    for (int pool : column) {
      if (outcome.isNegative(firstPool + pool) && ++negatives > errors) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Optional<List<BigInteger>> candidates(
      Outcome outcome, int defectives, int errors, Progress progress) {
    return Optional.of(
        suspects(outcome, 0, errors).stream().mapToObj(BigInteger::valueOf).toList());
  }
}
