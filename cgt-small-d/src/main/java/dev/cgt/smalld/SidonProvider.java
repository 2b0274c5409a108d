package dev.cgt.smalld;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Problem;
import dev.cgt.support.BatchedScheme;
import dev.cgt.support.ExtensionField;
import dev.cgt.support.Numbers;
import dev.cgt.support.Plan;
import java.math.BigInteger;
import java.util.Optional;

/** Sizes a {@link SidonDesign} over GF(2^q) or GF(3^q). */
abstract class SidonProvider extends BatchedScheme {
  private final int radix;

  SidonProvider(int radix) {
    super("sidon" + radix, Guarantee.SEPARABLE, 2);
    this.radix = radix;
  }

  @Override
  protected final Optional<Plan> plan(Problem batch) {
    int digits = Numbers.digitsFor(batch.items(), radix);
    int pools = SidonDesign.pools(radix, digits, batch.items());
    if (batch.items().compareTo(BigInteger.valueOf(pools)) < 0) {
      // It would save nothing, and some pools would be empty.
      return Optional.empty();
    }
    // Weil's bound: a digit of the power takes no value much more often than its share.
    BigInteger largest =
        Numbers.power(radix, digits - 1)
            .add(Numbers.power(radix, digits).sqrt())
            .add(BigInteger.ONE);
    return Optional.of(
        new Plan(
            pools,
            2 * digits,
            largest.min(batch.items()),
            "digits of x and x^" + (radix == 2 ? 3 : 2) + " in GF(" + radix + "^" + digits + ")",
            spec ->
                spec.with("digits", digits)
                    .with("modulus", ExtensionField.first(radix, digits).tail())));
  }

  @Override
  protected final Design build(DesignSpec batch) {
    int least = Numbers.digitsFor(batch.items(), radix);
    ExtensionField field =
        ExtensionField.of(
            radix,
            batch.intValue("digits", least, least),
            batch.intValue("modulus", 1, ExtensionField.MAX_TAIL));
    return new SidonDesign(
        batch, radix, field, radix == 2 ? new CubeSolver(field) : new SquareSolver(field));
  }
}
