package dev.cgt.smalld;

import dev.cgt.api.Guarantee;

/**
 * For one defective under limits on pools: the lightest distinct subsets, which is the fewest tests
 * possible, since a design needs distinct subsets and t pools of size L have room for t L entries.
 *
 * @since 1.1
 */
public final class EvenBinaryProvider extends EvenSubsetsProvider {
  /** For the service loader. */
  public EvenBinaryProvider() {
    super("even-binary", Guarantee.SEPARABLE);
  }

  @Override
  public String description() {
    return "The lightest subsets of the pools, evenly filled; d = 1, under limits on pools";
  }
}
