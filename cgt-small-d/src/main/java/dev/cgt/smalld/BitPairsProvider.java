package dev.cgt.smalld;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Problem;
import dev.cgt.support.BatchedScheme;
import dev.cgt.support.BitPairRows;
import dev.cgt.support.Numbers;
import dev.cgt.support.Plan;
import java.math.BigInteger;
import java.util.Optional;

/**
 * The paper's design for three defectives: 2q^2 - 2q tests for 2^q items, decoded in O(t). See
 * section 4 of <a href="https://arxiv.org/abs/cs/0505048">the paper</a>.
 */
public final class BitPairsProvider extends BatchedScheme {
  /** For the service loader. */
  public BitPairsProvider() {
    super("bit-pairs", Guarantee.SEPARABLE, 3);
  }

  @Override
  public String description() {
    return "Every pair of bits, with each pair of values; d <= 3";
  }

  @Override
  protected Optional<Plan> plan(Problem batch) {
    int bits = leastBits(batch.items());
    BitPairRows rows = new BitPairRows(bits);
    return Optional.of(
        new Plan(
            rows.rows(),
            rows.weight(),
            Numbers.power(2, bits - 2),
            "pairs among " + bits + " bits",
            spec -> spec.with("bits", bits)));
  }

  @Override
  protected Design build(DesignSpec batch) {
    return new BitPairsDesign(
        batch, new BitPairRows(batch.intValue("bits", leastBits(batch.items()), 500)));
  }

  /** One bit would make no pairs. */
  private static int leastBits(BigInteger items) {
    return Math.max(2, Numbers.digitsFor(items, 2));
  }
}
