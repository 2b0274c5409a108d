package dev.cgt.algebraic;

import com.google.common.math.IntMath;
import dev.cgt.support.Numbers;
import dev.cgt.support.Subsets;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * For d = 2, two copies of each item. Both keep its column; over further rows one takes the item's
 * own subset and the other the complement; and marker rows keep either kind from covering the
 * other.
 */
record Doubled(Recipe base, int rows) implements Recipe {
  /** Doubling costs about log2(n) pools, which only small designs can gain from. */
  private static final int LARGEST_BASE = 4096;

  static final class Kind implements Family {
    @Override
    public void offer(Search search) {
      if (search.problem.maxDefectives() != 2
          || search.items < 4
          || search.items > 2 * LARGEST_BASE) {
        return;
      }
      int half = (int) (search.items + 1) / 2;
      // The second offer, which ends in a single item, is cheaper just past a step in the rows.
      for (int baseItems : new int[] {half, half - 1}) {
        int rows = 2;
        while (subsets(rows) < baseItems) {
          rows++;
        }
        search.offer(new Doubled(search.planner.inner(baseItems), rows));
      }
    }

    @Override
    public Optional<Recipe> read(Term term) {
      return term.is("double", 2)
          ? Optional.of(new Doubled(term.arguments().get(0).recipe(), term.number(1, 2, 16)))
          : Optional.empty();
    }
  }

  private static int subsets(int rows) {
    return IntMath.binomial(rows, rows / 2);
  }

  private int half() {
    return Math.min(Planner.size(base), subsets(rows));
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
    return Term.format("double", base, rows);
  }

  @Override
  public String words() {
    return base.words() + ", doubled";
  }

  @Override
  public Matrix build() {
    Table old = Table.of(base, half());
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
    return new Table(columns);
  }
}
