package dev.cgt.api;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Decodes every way in which a few unknown pools could have come out. */
final class UnknownPools {
  private static final int MOST_UNKNOWN = 8;

  private UnknownPools() {}

  static Decoding decode(Design design, Outcome outcome, Progress progress) {
    int[] unknown = outcome.unknownPools().stream().toArray();
    if (unknown.length == 0 || unknown.length > MOST_UNKNOWN || design.maxRetests() > 0) {
      return Decoders.undecided();
    }
    Set<List<BigInteger>> answers = new HashSet<>();
    int cases = 1 << unknown.length;
    for (int negatives = 0; negatives < cases; negatives++) {
      progress.checkpoint(negatives, cases);
      BitSet positive = outcome.positivePools();
      for (int i = 0; i < unknown.length; i++) {
        positive.set(unknown[i], ((negatives >> i) & 1) == 0);
      }
      Decoding decoding = design.decode(Outcome.of(design.poolCount(), positive));
      switch (decoding.status()) {
        case IDENTIFIED -> answers.add(decoding.defectives());
        case TOO_MANY, INCONSISTENT -> {}
        case RETEST, UNDECIDED -> {
          return Decoders.undecided();
        }
      }
    }
    return conclude(design, outcome, answers);
  }

  private static Decoding conclude(Design design, Outcome outcome, Set<List<BigInteger>> answers) {
    if (answers.isEmpty()) {
      return Decoders.tooMany();
    }
    Set<BigInteger> inAll = new HashSet<>(answers.iterator().next());
    Set<BigInteger> inDispute = new HashSet<>();
    answers.forEach(inAll::retainAll);
    answers.forEach(inDispute::addAll);
    inDispute.removeAll(inAll);
    List<BigInteger> certain = List.copyOf(inAll);
    return inDispute.isEmpty()
        ? Decoding.identified(certain, Evidence.conflicts(design, outcome, certain), true)
        : Decoding.retest(certain, List.copyOf(inDispute), true);
  }
}
