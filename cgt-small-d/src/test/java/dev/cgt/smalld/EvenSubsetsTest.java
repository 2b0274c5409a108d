package dev.cgt.smalld;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.math.IntMath;
import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Problem;
import dev.cgt.tck.ProviderContract;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class EvenSubsetsTest {
  @Nested
  class Separable extends ProviderContract {
    @Override
    protected ConstructionProvider provider() {
      return new EvenBinaryProvider();
    }
  }

  @Nested
  class Disjunct extends ProviderContract {
    @Override
    protected ConstructionProvider provider() {
      return new EvenSpernerProvider();
    }

    @Override
    protected List<Problem> extraProblems() {
      return List.of(
          Problem.builder(1).maxDefectives(1).maxPoolSize(1).build(),
          Problem.builder(100_000).maxDefectives(1).maxPoolSize(5000).build());
    }
  }

  @Test
  void anyNumberOfSubsetsIsDistinctAndAsEvenAsCanBe() {
    for (int pools = 2; pools <= 12; pools++) {
      for (int weight = 1; weight < pools; weight++) {
        for (int count = 1; count <= IntMath.binomial(pools, weight); count++) {
          EvenSubsets subsets = new EvenSubsets(pools, weight, count);
          Set<Integer> seen = new HashSet<>();
          int[] sizes = new int[pools];
          int[] subset = new int[weight];
          for (int rank = 0; rank < count; rank++) {
            subsets.write(rank, subset);
            int mask = Arrays.stream(subset).map(pool -> 1 << pool).reduce(0, (a, b) -> a | b);
            assertTrue(Integer.bitCount(mask) == weight && seen.add(mask));
            Arrays.stream(subset).forEach(pool -> sizes[pool]++);
          }
          assertEquals(
              (count * weight + pools - 1) / pools, Arrays.stream(sizes).max().orElseThrow());
        }
      }
    }
  }
}
