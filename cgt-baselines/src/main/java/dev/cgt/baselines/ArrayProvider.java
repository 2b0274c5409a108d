package dev.cgt.baselines;

/** Square arrays: pools by row and column, then a test wherever positive ones cross. */
public final class ArrayProvider extends GridProvider {
  /** For the service loader. */
  public ArrayProvider() {
    super(true);
  }

  @Override
  public String id() {
    return "array";
  }

  @Override
  public String description() {
    return "Rows and columns, then each item where positive ones cross; two rounds";
  }
}
