package dev.cgt.api;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How often the test of a pool is right. Its errors are taken to be independent of each other and
 * of the pool's size, and a retest of a single item is taken to be right.
 *
 * @since 1.1
 */
public final class Assay {
  private final double sensitivity;
  private final double specificity;

  private Assay(double sensitivity, double specificity) {
    this.sensitivity = sensitivity;
    this.specificity = specificity;
  }

  /**
   * Returns the assay with these chances of a right result.
   *
   * @throws IllegalArgumentException unless each is above one half and at most 1
   */
  public static Assay of(double sensitivity, double specificity) {
    Limits.require(
        sensitivity > 0.5 && sensitivity <= 1, "sensitivity must be above 50% and at most 100%");
    Limits.require(
        specificity > 0.5 && specificity <= 1, "specificity must be above 50% and at most 100%");
    return new Assay(sensitivity, specificity);
  }

  /** Returns the chance that a pool with a defective reads positive. */
  public double sensitivity() {
    return sensitivity;
  }

  /** Returns the chance that a pool with none reads negative. */
  public double specificity() {
    return specificity;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Assay assay
        && sensitivity == assay.sensitivity
        && specificity == assay.specificity;
  }

  @Override
  public int hashCode() {
    return Objects.hash(sensitivity, specificity);
  }

  @Override
  public String toString() {
    return "sensitivity " + sensitivity + ", specificity " + specificity;
  }
}
