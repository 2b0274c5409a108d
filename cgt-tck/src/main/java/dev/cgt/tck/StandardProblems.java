package dev.cgt.tck;

import dev.cgt.api.Objective;
import dev.cgt.api.Problem;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The problems that every provider is offered. */
final class StandardProblems {
  private StandardProblems() {}

  static List<Problem> all() {
    List<Problem> problems = new ArrayList<>();
    for (BigInteger items : sizes()) {
      for (int defectives : new int[] {1, 2, 3, 5}) {
        problems.add(Problem.builder(items).maxDefectives(defectives).maxRounds(2).build());
      }
    }
    for (int defectives = 1; defectives <= 3; defectives++) {
      for (int items : new int[] {30, 97, 384}) {
        Problem plain = Problem.builder(items).maxDefectives(defectives).maxRounds(2).build();
        problems.add(plain.toBuilder().maxPoolSize(8).build());
        problems.add(plain.toBuilder().maxPoolSize(48).build());
        problems.add(plain.toBuilder().maxPoolsPerItem(defectives + 1).build());
        problems.add(plain.toBuilder().errors(1).build());
        problems.add(plain.toBuilder().objective(Objective.EXPECTED).seed(-7).build());
      }
    }
    problems.add(
        Problem.builder(500)
            .prevalence(0.002, 0.9)
            .maxRounds(2)
            .objective(Objective.EXPECTED)
            .build());
    return problems;
  }

  /** Both sides of the powers of 2 and 3, and of the points where an int or a long runs out. */
  private static Set<BigInteger> sizes() {
    Set<BigInteger> sizes = new TreeSet<>();
    for (int exponent : new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 63}) {
      addAround(sizes, BigInteger.TWO.pow(exponent));
    }
    for (int exponent : new int[] {1, 2, 3, 4, 5, 6}) {
      addAround(sizes, BigInteger.valueOf(3).pow(exponent));
    }
    sizes.add(BigInteger.valueOf(20_000));
    sizes.add(BigInteger.valueOf(3).pow(25));
    sizes.add(BigInteger.TEN.pow(30));
    return sizes;
  }

  private static void addAround(Set<BigInteger> sizes, BigInteger size) {
    sizes.addAll(List.of(size.subtract(BigInteger.ONE), size, size.add(BigInteger.ONE)));
  }
}
