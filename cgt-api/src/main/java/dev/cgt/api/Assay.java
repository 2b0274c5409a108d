package dev.cgt.api;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How the test of a pool errs. Without a {@link CtModel}, its errors are taken to be independent of
 * each other and of the pool's size, which ignores dilution. A test of a single item is taken to be
 * right.
 *
 * @since 1.1
 */
public final class Assay {
  private static final double USUAL_WELL = 0.995;

  private final Optional<CtModel> ctModel;
  private final double sensitivity;
  private final double specificity;

  private Assay(double sensitivity, double specificity, Optional<CtModel> ctModel) {
    this.ctModel = ctModel;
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
    return new Assay(sensitivity, specificity, Optional.empty());
  }

  /**
   * Returns a qPCR assay in which pooling dilutes a sample. One well in 200 drops out, and one
   * empty well in 200 reads a stray Ct.
   *
   * @since 1.2
   */
  public static Assay of(CtModel model) {
    return of(USUAL_WELL, USUAL_WELL).withCtModel(model);
  }

  /**
   * Returns a copy under dilution. Its sensitivity and specificity then describe a well that some
   * copy, or none, has reached.
   *
   * @since 1.2
   */
  public Assay withCtModel(CtModel model) {
    return new Assay(sensitivity, specificity, Optional.of(model));
  }

  /**
   * Returns the model of dilution, if there is one.
   *
   * @since 1.2
   */
  public Optional<CtModel> ctModel() {
    return ctModel;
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
        && specificity == assay.specificity
        && ctModel.equals(assay.ctModel);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sensitivity, specificity, ctModel);
  }

  @Override
  public String toString() {
    return "sensitivity "
        + sensitivity
        + ", specificity "
        + specificity
        + (ctModel.isPresent() ? ", with dilution" : "");
  }
}
