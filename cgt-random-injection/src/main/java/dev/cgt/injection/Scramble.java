package dev.cgt.injection;

import dev.cgt.support.Seeds;
import java.math.BigInteger;

/**
 * A seeded permutation of the numbers of so many bits. Neighbouring items would otherwise share a
 * long prefix, and so most of their pools.
 */
final class Scramble {
  private static final int ROUNDS = 3;

  private final BigInteger mask;
  private final int half;
  private final BigInteger[] factors = new BigInteger[ROUNDS];
  private final BigInteger[] inverses = new BigInteger[ROUNDS];
  private final BigInteger[] offsets = new BigInteger[ROUNDS];

  Scramble(int bits, long seed) {
    BigInteger size = BigInteger.ONE.shiftLeft(bits);
    mask = size.subtract(BigInteger.ONE);
    half = (bits + 1) / 2;
    for (int round = 0; round < ROUNDS; round++) {
      factors[round] = key(Seeds.at(seed, 2L * round), bits).setBit(0);
      inverses[round] = factors[round].modInverse(size);
      offsets[round] = key(Seeds.at(seed, 2L * round + 1), bits);
    }
  }

  private BigInteger key(long seed, int bits) {
    BigInteger key = BigInteger.ZERO;
    for (int word = 0; word * Long.SIZE < bits; word++) {
      key = key.shiftLeft(Long.SIZE).add(BigInteger.valueOf(Seeds.at(seed, word)));
    }
    return key.and(mask);
  }

  BigInteger codeOf(BigInteger item) {
    BigInteger value = item;
    for (int round = 0; round < ROUNDS; round++) {
      value = fold(value.multiply(factors[round]).add(offsets[round]).and(mask));
    }
    return value;
  }

  BigInteger itemOf(BigInteger code) {
    BigInteger value = code;
    for (int round = ROUNDS - 1; round >= 0; round--) {
      value = fold(value).subtract(offsets[round]).multiply(inverses[round]).and(mask);
    }
    return value;
  }

  /** Carries the high bits down. It is its own inverse. */
  private BigInteger fold(BigInteger value) {
    return value.xor(value.shiftRight(half));
  }
}
