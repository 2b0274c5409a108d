package dev.cgt.crt;

import com.google.common.math.IntMath;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Finds consecutive primes whose product is at least n^d. */
final class PrimeRun {
  /** Primes that add up to 10^7 pools have a product well below e to this power. */
  private static final double LARGEST_LOG_PRODUCT = 20_000;

  private PrimeRun() {}

  /**
   * Returns the run that starts at 2, or as soon after as the limits on pools allow: larger primes
   * make smaller pools, and fewer are needed. Empty if it would have too many pools.
   */
  static Optional<int[]> sufficientFor(Problem problem) {
    BigInteger smallest =
        Numbers.ceilDiv(problem.items(), BigInteger.valueOf(problem.maxPoolSize().orElse(1)));
    long first = problem.maxPoolSize().isPresent() ? Numbers.saturatedLong(smallest) : 2;
    if (first > Limits.maxPools()
        || problem.maxDefectives() * Numbers.ln(problem.items()) > LARGEST_LOG_PRODUCT) {
      return Optional.empty();
    }
    BigInteger target = problem.items().pow(problem.maxDefectives()).max(BigInteger.TWO);
    int most = problem.maxPoolsPerItem().orElse(Integer.MAX_VALUE);
    Deque<Integer> run = new ArrayDeque<>();
    BigInteger product = BigInteger.ONE;
    long pools = 0;
    // Sliding the run is slow, so begin where it can first reach the target.
    double geometricMean =
        StrictMath.exp(problem.maxDefectives() * Numbers.ln(problem.items()) / most);
    first = Math.max(first, (long) Math.min(Limits.maxPools(), geometricMean - 200.0 * most));
    for (int candidate = (int) first; product.compareTo(target) < 0; candidate++) {
      if (!IntMath.isPrime(candidate)) {
        continue;
      }
      if (run.size() == most) {
        int dropped = run.removeFirst();
        product = product.divide(BigInteger.valueOf(dropped));
        pools -= dropped;
      }
      run.addLast(candidate);
      product = product.multiply(BigInteger.valueOf(candidate));
      pools += candidate;
      if (pools > Limits.maxPools()) {
        return Optional.empty();
      }
    }
    return Optional.of(run.stream().mapToInt(Integer::intValue).toArray());
  }
}
