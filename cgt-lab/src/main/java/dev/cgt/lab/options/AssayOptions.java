package dev.cgt.lab.options;

import com.google.common.collect.ImmutableList;
import dev.cgt.api.Assay;
import dev.cgt.lab.AssayModel;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Setting;
import java.math.BigInteger;
import java.util.Optional;

/** The settings for an assay that is sometimes wrong. */
public final class AssayOptions {
  public static final Setting<Double> SENSITIVITY =
      Setting.value(
          "sensitivity",
          "S",
          AssayOptions::accuracy,
          "Chance that a pool with a positive reads positive, as 95%.");
  public static final Setting<Double> SPECIFICITY =
      Setting.value(
          "specificity",
          "P",
          AssayOptions::accuracy,
          "Chance that any other pool reads negative, as 99.5%.");
  public static final Setting<Double> PREVALENCE =
      Setting.value(
          "prevalence", "R", Parsers::share, "Share of samples that are positive, as 1% or 0.01.");
  public static final Setting<Double> MIN_DETECTION =
      Setting.value(
          "min-detection",
          "D",
          Parsers::share,
          "Share of the positives to find with such an assay. Default: 99%.");
  public static final ImmutableList<Setting<?>> SETTINGS =
      Options.settings(PREVALENCE, SENSITIVITY, SPECIFICITY, MIN_DETECTION);

  private static final double USUAL_DETECTION = 0.99;

  private AssayOptions() {}

  private static double accuracy(String text) {
    return Parsers.require(
        Parsers.fraction(text).filter(value -> value > 0.5 && value <= 1),
        "must be above 50% and at most 100%, written like 95% or 0.95");
  }

  /**
   * What is given overrides what is stored. With no prevalence in either, d of the n samples are
   * expected.
   */
  public static Optional<AssayModel> model(
      Options options, Optional<AssayModel> stored, BigInteger items, int defectives, Notes notes) {
    if (!options.has(SENSITIVITY) && !options.has(SPECIFICITY) && stored.isEmpty()) {
      if (options.has(MIN_DETECTION)) {
        throw needsAssay(MIN_DETECTION);
      }
      return Optional.empty();
    }
    if (!options.has(PREVALENCE) && stored.isEmpty()) {
      notes.add(
          "The prevalence was taken to be " + defectives + " in " + Numerals.brief(items) + "; ",
          PREVALENCE,
          " changes it.");
    }
    AssayModel usual =
        stored.orElseGet(
            () ->
                new AssayModel(
                    Assay.of(1, 1),
                    Math.min(0.5, defectives / items.doubleValue()),
                    USUAL_DETECTION));
    return Optional.of(
        new AssayModel(
            Assay.of(
                options.get(SENSITIVITY).orElse(usual.assay().sensitivity()),
                options.get(SPECIFICITY).orElse(usual.assay().specificity())),
            options.get(PREVALENCE).orElse(usual.prevalence()),
            options.get(MIN_DETECTION).orElse(usual.minDetection())));
  }

  public static InputException needsAssay(Setting<?> setting) {
    return new InputException(setting, setting, " goes with ", SENSITIVITY, " or ", SPECIFICITY);
  }
}
