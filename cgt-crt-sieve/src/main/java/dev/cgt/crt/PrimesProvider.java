package dev.cgt.crt;

import dev.cgt.api.Problem;

/** The sieve of Eppstein, Goodrich and Hirschberg over the first primes. */
public final class PrimesProvider extends SieveProvider {
  /** For the service loader. */
  public PrimesProvider() {}

  @Override
  public String id() {
    return "crt-primes";
  }

  @Override
  public String description() {
    return "Chinese remainder sieve over consecutive primes; any d";
  }

  @Override
  int[] moduli(int[] primes, Problem problem) {
    return primes;
  }
}
