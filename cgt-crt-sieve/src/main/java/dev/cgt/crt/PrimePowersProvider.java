package dev.cgt.crt;

import dev.cgt.api.Problem;
import dev.cgt.support.Numbers;

/**
 * The sieve over the cheapest set of prime powers. It never needs more tests than the plain one.
 */
public final class PrimePowersProvider extends SieveProvider {
  /** For the service loader. */
  public PrimePowersProvider() {}

  @Override
  public String id() {
    return "crt-prime-powers";
  }

  @Override
  public String description() {
    return "Chinese remainder sieve over the cheapest prime powers; any d";
  }

  @Override
  int[] moduli(int[] primes, Problem problem) {
    int[] powers =
        new PowerKnapsack(primes, problem.items().pow(problem.maxDefectives())).cheapest();
    return problem.allows(Numbers.ceilDiv(problem.items(), powers[0]), powers.length)
        ? powers
        : primes;
  }
}
