package dev.cgt.smalld;

/** The Sidon design over GF(3^q): at most 6q tests for 3^q items, the fewest here for large n. */
public final class TernarySidonProvider extends SidonProvider {
  /** For the service loader. */
  public TernarySidonProvider() {
    super(3);
  }

  @Override
  public String description() {
    return "Ternary digits of x and x^2 in GF(3^q); d <= 2";
  }
}
