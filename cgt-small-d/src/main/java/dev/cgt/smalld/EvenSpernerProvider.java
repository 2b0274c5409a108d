package dev.cgt.smalld;

import dev.cgt.api.Guarantee;

/**
 * For one defective under limits on pools, and noticing a second: subsets of one size, evenly
 * filled.
 *
 * @since 1.1
 */
public final class EvenSpernerProvider extends EvenSubsetsProvider {
  /** For the service loader. */
  public EvenSpernerProvider() {
    super("even-sperner", Guarantee.DISJUNCT);
  }

  @Override
  public String description() {
    return "Subsets of one size, evenly filled; d = 1, under limits on pools";
  }
}
