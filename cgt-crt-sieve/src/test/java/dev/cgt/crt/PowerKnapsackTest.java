package dev.cgt.crt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PowerKnapsackTest {
  /** Tries every power of every prime, and every way of leaving primes out. */
  private static int leastSum(int[] primes, int index, BigInteger product, BigInteger target) {
    if (index == primes.length) {
      return product.compareTo(target) >= 0 ? 0 : Integer.MAX_VALUE / 2;
    }
    int least = leastSum(primes, index + 1, product, target);
    for (int power = primes[index]; power <= primes[primes.length - 1]; power *= primes[index]) {
      least =
          Math.min(
              least,
              power
                  + leastSum(
                      primes, index + 1, product.multiply(BigInteger.valueOf(power)), target));
    }
    return least;
  }

  @Test
  void findsTheOptimumOfAnExhaustiveSearch() {
    int[] all = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31};
    for (long target = 2; target < 200_000_000_000L; target += 1 + target / 12) {
      BigInteger wanted = BigInteger.valueOf(target);
      int[] primes =
          IntStream.rangeClosed(1, all.length)
              .mapToObj(count -> Arrays.copyOf(all, count))
              .filter(run -> SieveDesign.product(run).compareTo(wanted) >= 0)
              .findFirst()
              .orElseThrow();
      assertEquals(
          leastSum(primes, 0, BigInteger.ONE, wanted),
          Arrays.stream(new PowerKnapsack(primes, wanted).cheapest()).sum(),
          "target " + target);
    }
  }
}
