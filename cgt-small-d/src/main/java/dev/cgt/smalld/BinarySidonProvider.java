package dev.cgt.smalld;

/** The Sidon design over GF(2^q): 4q tests for 2^q items. */
public final class BinarySidonProvider extends SidonProvider {
  /** For the service loader. */
  public BinarySidonProvider() {
    super(2);
  }

  @Override
  public String description() {
    return "Bits of x and x^3 in GF(2^q); d <= 2";
  }
}
