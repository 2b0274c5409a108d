package dev.cgt.crt;

import dev.cgt.api.Limits;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Lists every suspect by combining open remainders of the few moduli that fix an item. It works for
 * any outcome, in about d^(log n / log t) steps.
 */
final class ResidueSearch {
  /** Further moduli that are carried along, to reject most candidates before building them. */
  private static final int FILTERS = 6;

  private final Residues[] order;
  private final BigInteger items;
  private final int depth;
  private final double steps;

  ResidueSearch(List<Residues> residues, BigInteger items) {
    this.items = items;
    order = residues.toArray(Residues[]::new);
    Arrays.sort(
        order, Comparator.comparingDouble(each -> each.values.length / (double) each.modulus));
    BigInteger product = BigInteger.ONE;
    double branches = 1;
    double total = 0;
    int used = 0;
    do {
      product = product.multiply(BigInteger.valueOf(order[used].modulus));
      branches *= order[used++].values.length;
      total += branches;
    } while (product.compareTo(items) < 0);
    depth = used;
    steps = total;
  }

  double steps() {
    return steps;
  }

  /** Returns the suspects, or empty if there are too many to list. */
  Optional<List<BigInteger>> suspects(Progress progress) {
    Walk walk = new Walk(progress);
    return walk.descend(0, 0) ? Optional.of(walk.found) : Optional.empty();
  }

  /** Builds candidates digit by digit in the mixed radix of the moduli, as Garner's method does. */
  private final class Walk {
    private final int width = Math.min(order.length, depth + FILTERS);
    private final long[][] remainders = new long[depth + 1][width];
    private final long[][] placeRemainders = new long[depth][width];
    private final double[] placeValues = new double[depth];
    private final int[] inverses = new int[depth];
    private final int[] digits = new int[depth];
    private final double roughLimit = items.doubleValue() * (1 + 1e-9);
    private final List<BigInteger> found = new ArrayList<>();
    private final Progress progress;
    private long done;

    Walk(Progress progress) {
      this.progress = progress;
      Arrays.fill(placeRemainders[0], 1);
      placeValues[0] = 1;
      for (int level = 0; level < depth; level++) {
        inverses[level] = order[level].inverse((int) placeRemainders[level][level]);
        if (level + 1 < depth) {
          placeValues[level + 1] = placeValues[level] * order[level].modulus;
          for (int i = 0; i < width; i++) {
            placeRemainders[level + 1][i] =
                placeRemainders[level][i] * order[level].modulus % order[i].modulus;
          }
        }
      }
    }

    boolean descend(int level, double roughValue) {
      int modulus = order[level].modulus;
      boolean last = level == depth - 1;
      for (int value : order[level].values) {
        if (++done % 65_536 == 0) {
          progress.checkpoint(done, (long) steps);
        }
        int digit =
            (int) ((value - remainders[level][level] + modulus) * inverses[level] % modulus);
        double next = roughValue + digit * placeValues[level];
        boolean open = next <= roughLimit;
        for (int i = level + 1; i < width && open; i++) {
          remainders[level + 1][i] =
              (remainders[level][i] + digit * placeRemainders[level][i]) % order[i].modulus;
          open = !last || order[i].open.get((int) remainders[level + 1][i]);
        }
        digits[level] = digit;
        if (open && !(last ? accept() : descend(level + 1, next))) {
          return false;
        }
      }
      return true;
    }

    private boolean accept() {
      BigInteger item = BigInteger.ZERO;
      for (int level = depth - 1; level >= 0; level--) {
        item =
            item.multiply(BigInteger.valueOf(order[level].modulus))
                .add(BigInteger.valueOf(digits[level]));
      }
      boolean open = item.compareTo(items) < 0;
      for (int i = width; i < order.length && open; i++) {
        open = order[i].open.get(ProductPolynomial.remainder(item, order[i].modulus));
      }
      if (open) {
        found.add(item);
      }
      return found.size() <= Limits.maxListedItems();
    }
  }
}
