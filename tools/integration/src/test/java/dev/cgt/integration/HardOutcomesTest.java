package dev.cgt.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import dev.cgt.benchmarks.Workload;
import dev.cgt.runner.Selector;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At sizes that no scan could reach, a hard outcome ends in a right answer or a true status. */
class HardOutcomesTest {
  private static final Selector SELECTOR = Selector.create();
  private static final BigInteger ITEMS = BigInteger.TEN.pow(30);

  private static Design design(String scheme, int defectives) {
    return SELECTOR.restore(SELECTOR.propose(Problem.of(ITEMS, defectives), scheme).spec());
  }

  @ParameterizedTest
  @CsvSource({
    "algebraic, 10",
    "algebraic, 2",
    "crt-prime-powers, 10",
    "sidon3, 2",
    "sidon2, 2",
    "radix3, 2",
    "bit-pairs, 3",
    "sperner, 1"
  })
  void overflowAndNoiseAreNeverAnsweredAgainstTheResults(String scheme, int defectives) {
    Design design = design(scheme, defectives);
    Random random = new Random(1);
    List<Outcome> outcomes = new ArrayList<>();
    for (int count : List.of(defectives + 1, 30 * defectives)) {
      outcomes.add(design.outcomeOf(Workload.randomSet(random, Problem.of(ITEMS, count))));
    }
    for (double share : List.of(0.02, 0.5, 1.0)) {
      BitSet positive = new BitSet();
      IntStream.range(0, design.poolCount())
          .filter(pool -> random.nextDouble() < share)
          .forEach(positive::set);
      outcomes.add(Outcome.of(design.poolCount(), positive));
    }
    for (Outcome outcome : outcomes) {
      Decoding decoding = design.decode(outcome);
      if (decoding.status() == Decoding.Status.IDENTIFIED) {
        assertEquals(Guarantee.SEPARABLE, design.guarantee());
        assertEquals(outcome, design.outcomeOf(decoding.defectives()));
      } else {
        assertNotEquals(Decoding.Status.RETEST, decoding.status());
      }
    }
  }

  /** Items spaced by a product of small numbers meet in many moduli, digits and points. */
  @ParameterizedTest
  @CsvSource({
    "algebraic, 10",
    "crt-primes, 10",
    "crt-prime-powers, 10",
    "sidon3, 2",
    "radix3, 2",
    "bit-pairs, 3"
  })
  void defectivesThatCollideAreStillFound(String scheme, int defectives) {
    Design design = design(scheme, defectives);
    BigInteger primorial =
        Stream.iterate(BigInteger.TWO, BigInteger::nextProbablePrime)
            .limit(20)
            .reduce(BigInteger.ONE, BigInteger::multiply);
    for (BigInteger step :
        List.of(BigInteger.ONE, primorial, BigInteger.TWO.pow(95), BigInteger.valueOf(3).pow(60))) {
      List<BigInteger> items =
          IntStream.range(0, defectives)
              .mapToObj(i -> step.multiply(BigInteger.valueOf(i)).add(BigInteger.TEN))
              .toList();
      assertEquals(items, design.decode(design.outcomeOf(items)).defectives(), "step " + step);
    }
  }

  @Test
  void aLongDecodingStopsWhenItsThreadIsInterrupted() {
    Design design =
        SELECTOR.design(
            Problem.builder(10_000_000_000L).maxDefectives(5).maxRounds(2).build(), "rake-winnow");
    Outcome outcome = design.outcomeOf(List.of(BigInteger.TEN));
    assertThrows(
        CancellationException.class,
        () -> design.decode(outcome, (done, total) -> Thread.currentThread().interrupt()));
    assertTrue(Thread.interrupted());
  }
}
