package dev.cgt.crt;

import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Picks the way to decode a sieve: a short search, else algebra, else a long search. */
final class SieveDecoder {
  private static final double SHORT_SEARCH = 20_000;
  private static final double LONG_SEARCH = 3e8;

  /** What is spent on listing suspects once it is clear that there is no answer. */
  private static final double LISTING_SEARCH = 2e7;

  private SieveDecoder() {}

  static Decoding decode(
      Design design, Outcome outcome, List<Residues> residues, Progress progress) {
    BigInteger items = design.spec().items();
    int most = design.spec().maxDefectives();
    int shown = residues.stream().mapToInt(each -> each.values.length).max().orElse(0);
    boolean tooMany = outcome.isComplete() && shown > most;
    ResidueSearch search = new ResidueSearch(residues, items);
    if (search.steps() > SHORT_SEARCH && outcome.isComplete() && !tooMany) {
      ProductPolynomial product = new ProductPolynomial(residues, shown, items);
      Optional<Decoding> answer = Decoders.fromAnswer(design, outcome, product.roots());
      if (answer.isPresent()) {
        return answer.get();
      }
      // With d remainders showing, any d items that fit would have been these roots.
      tooMany = shown == most && product.isDetermined();
    }
    Optional<List<BigInteger>> suspects =
        search.steps() > (tooMany ? LISTING_SEARCH : LONG_SEARCH)
            ? Optional.empty()
            : search.suspects(progress);
    if (suspects.isPresent()) {
      return Decoders.fromSuspects(design, outcome, suspects.get());
    }
    return tooMany ? Decoders.tooMany() : Decoders.undecided();
  }

  /** Says whether d random defectives can be decoded, by the search or by the algebra. */
  static boolean isPractical(int[] moduli, BigInteger items, int defectives) {
    double logItems = Numbers.ln(items);
    double logSteps = 0;
    double logProduct = 0;
    double logCollisionFree = 0;
    for (int i = moduli.length - 1; i >= 0; i--) {
      double logModulus = StrictMath.log(moduli[i]);
      if (logProduct < logItems) {
        logProduct += logModulus;
        logSteps += StrictMath.log(Math.min(defectives, moduli[i]));
      }
      logCollisionFree +=
          logModulus * StrictMath.exp(-0.5 * defectives * (defectives - 1) / moduli[i]);
    }
    return logSteps < StrictMath.log(LONG_SEARCH / 2) || logCollisionFree > 2 * logItems + 100;
  }
}
