package dev.cgt.baselines;

/** Dorfman pooling: disjoint pools, then a test of every item in a positive one. */
public final class DorfmanProvider extends GridProvider {
  /** For the service loader. */
  public DorfmanProvider() {
    super(false);
  }

  @Override
  public String id() {
    return "dorfman";
  }

  @Override
  public String description() {
    return "Disjoint pools, then each item of a positive pool; two rounds";
  }
}
