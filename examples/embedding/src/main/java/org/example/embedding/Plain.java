package org.example.embedding;

import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.Problem;
import dev.cgt.runner.Screening;
import dev.cgt.runner.Selector;
import java.math.BigInteger;
import java.util.List;

/** Selects and runs a design, with no Guice in sight. */
public final class Plain {
  private Plain() {}

  public static void main(String[] args) {
    System.out.println(Selector.create().select(Problem.of(384, 2)));

    Selector selector = Selector.create();
    Design design = selector.design(Problem.of(1_000_000, 2));
    List<BigInteger> faulty = List.of(BigInteger.valueOf(7), BigInteger.valueOf(424_242));
    Decoding found = Screening.run(design, pool -> faulty.stream().anyMatch(pool::contains));
    System.out.println(design.poolCount() + " tests: " + found.status() + " " + found.defectives());
  }
}
