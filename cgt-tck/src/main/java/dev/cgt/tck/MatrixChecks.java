package dev.cgt.tck;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.Design;
import dev.cgt.api.Proposal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks that a built matrix is what its proposal said, and agrees with itself. */
record MatrixChecks(Proposal proposal, Design design, ItemSets sets) {
  void run(Design restored) {
    assertEquals(proposal.spec(), design.spec(), "spec");
    assertEquals(proposal.pools(), design.poolCount(), "pool count");
    assertEquals(proposal.pools(), restored.poolCount(), "restored pool count");
    assertEquals(proposal.guarantee(), design.guarantee(), "guarantee");
    assertEquals(proposal.maxRetests(), design.maxRetests(), "retests");
    Map<Integer, List<BigInteger>> members = new HashMap<>();
    for (BigInteger item : sets.probes()) {
      int[] pools = checkedColumn(item);
      assertArrayEquals(pools, restored.poolsOf(item), () -> "restored pools of item " + item);
      for (int pool : pools) {
        members.computeIfAbsent(pool, unused -> new ArrayList<>()).add(item);
      }
    }
    if (sets.isSmall()) {
      checkPools(members);
    }
    assertThrows(
        IndexOutOfBoundsException.class, () -> design.poolsOf(design.spec().items()), "item n");
    assertThrows(
        IndexOutOfBoundsException.class, () -> design.poolsOf(BigInteger.ONE.negate()), "item -1");
  }

  private int[] checkedColumn(BigInteger item) {
    int[] pools = design.poolsOf(item);
    assertTrue(
        pools.length <= Math.min(proposal.maxPoolsPerItem(), design.maxPoolsPerItem()),
        () -> "pools per item: item " + item + " is in " + pools.length);
    int previous = -1;
    for (int pool : pools) {
      assertTrue(
          pool > previous && pool < design.poolCount(),
          () -> "pools of item " + item + " are not ascending and in range");
      previous = pool;
    }
    if (item.bitLength() < Long.SIZE) {
      int[] buffer = new int[design.maxPoolsPerItem()];
      Arrays.fill(buffer, 77);
      int count = design.poolsOf(item.longValue(), buffer);
      assertArrayEquals(
          pools, Arrays.copyOf(buffer, count), () -> "the two poolsOf differ on item " + item);
    }
    return pools;
  }

  private void checkPools(Map<Integer, List<BigInteger>> members) {
    int largest = members.values().stream().mapToInt(List::size).max().orElse(0);
    assertTrue(
        largest <= proposal.largestPool().intValue(),
        () -> "largest pool: proposed " + proposal.largestPool() + ", built " + largest);
    long costPerPool = design.spec().items().longValue() * proposal.maxPoolsPerItem();
    long step = 1 + costPerPool * design.poolCount() / 200_000;
    for (long pool = sets.random().nextLong(Math.min(step, design.poolCount()));
        pool < design.poolCount();
        pool += step) {
      assertEquals(
          members.getOrDefault((int) pool, List.of()),
          design.itemsIn((int) pool).toList(),
          "itemsIn pool " + pool);
    }
  }
}
