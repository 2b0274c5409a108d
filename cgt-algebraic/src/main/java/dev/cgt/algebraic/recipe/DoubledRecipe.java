package dev.cgt.algebraic.recipe;

import com.google.common.math.IntMath;
import dev.cgt.support.Numbers;
import dev.cgt.support.Subsets;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * For d = 2, two copies of each item. Both keep its column; over further rows one takes the item's
 * own subset and the other the complement; and marker rows keep either kind from covering the
 * other.
 *
 * <p>Why it is 2-disjunct: two columns that are not copies of an item miss one of its old rows, as
 * the base is 2-disjunct. So one of them is the item's twin, which shares none of its new rows, and
 * the other would have to hold them all. A copy of the same kind does not, since the subsets are
 * distinct and of one size. Nor does one of the other kind: it lacks the marker row, or, for an odd
 * number of rows, where only the subsets are marked, a subset is too small to hold a complement.
 */
public record DoubledRecipe(Recipe base, int rows) implements Recipe {

  public static int subsets(int rows) {
    return IntMath.binomial(rows, rows / 2);
  }

  private int half() {
    return Math.min(base.size(), subsets(rows));
  }

  @Override
  public long pools() {
    return base.pools() + rows + 2 - rows % 2;
  }

  @Override
  public BigInteger capacity() {
    return BigInteger.valueOf(2L * half());
  }

  @Override
  public int weight() {
    return base.weight() + rows / 2 + 1;
  }

  @Override
  public BigInteger largestPool(BigInteger items) {
    BigInteger pairs = Numbers.ceilDiv(items, 2);
    return base.largestPool(pairs).shiftLeft(1).max(pairs);
  }

  @Override
  public boolean tolerates(int defectives, int errors) {
    return defectives <= 2 && errors == 0 && base.tolerates(2, 0);
  }

  @Override
  public String text() {
    return RecipeText.format("double", base, rows);
  }

  @Override
  public String words() {
    return base.words() + ", doubled";
  }

  @Override
  public Matrix build() {
    StoredMatrix old = StoredMatrix.of(base, half());
    Subsets subsets = new Subsets(rows, rows / 2);
    int first = (int) base.pools();
    List<int[]> columns = new ArrayList<>();
    int[] subset = new int[rows / 2];
    for (int item = 0; item < old.size(); item++) {
      subsets.write(item, subset);
      BitSet own = new BitSet();
      Arrays.stream(subset).forEach(own::set);
      own.set(rows);
      BitSet other = (BitSet) own.clone();
      other.flip(0, rows + 2 - rows % 2);
      for (BitSet added : List.of(own, other)) {
        columns.add(
            IntStream.concat(
                    Arrays.stream(old.column(item)), added.stream().map(row -> first + row))
                .toArray());
      }
    }
    return new StoredMatrix(columns);
  }
}
