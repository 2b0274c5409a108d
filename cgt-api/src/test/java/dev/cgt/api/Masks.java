package dev.cgt.api;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A small design whose columns are the bits of ints. */
record Masks(
    DesignSpec spec, Guarantee guarantee, int poolCount, long maxRetests, List<Integer> columns)
    implements Design {
  static Masks of(Guarantee guarantee, int defectives, int errors, int pools, Integer... columns) {
    return new Masks(
        DesignSpec.of("masks", BigInteger.valueOf(columns.length), defectives).withErrors(errors),
        guarantee,
        pools,
        0,
        List.of(columns));
  }

  static BitSet bits(int mask) {
    return BitSet.valueOf(new long[] {mask});
  }

  static int mask(List<BigInteger> items) {
    return items.stream().mapToInt(item -> 1 << item.intValue()).sum();
  }

  static Set<BigInteger> items(int mask) {
    return bits(mask).stream().mapToObj(BigInteger::valueOf).collect(Collectors.toSet());
  }

  Masks withRetests(long retests) {
    return new Masks(spec, guarantee, poolCount, retests, columns);
  }

  Outcome outcome(int positive, int unknown) {
    return Outcome.of(poolCount, bits(positive), bits(unknown));
  }

  @Override
  public int[] poolsOf(BigInteger item) {
    return bits(columns.get(item.intValue())).stream().toArray();
  }

  int union(int set) {
    return bits(set).stream().map(columns::get).reduce(0, (a, b) -> a | b);
  }
}
