package dev.cgt.inference;

import dev.cgt.api.CtModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A lab's positives on a grid of loads, half a cycle apart. Load 0 is the weakest, and holds one to
 * 1.4 copies. The past Cts are smoothed, and a little weight is spread over all loads, so that none
 * is impossible.
 */
final class Loads {
  static final double STEP = 0.5;

  private static final double STRONGEST_CT = 8;
  private static final double UNSEEN_CTS = 1;

  private Loads() {}

  static int count(CtModel model) {
    return (int)
        Math.ceil(
            (model.oneCopyCt() - Math.min(STRONGEST_CT, model.pastCts().firstKey() - 1)) / STEP);
  }

  /** Returns how many cycles before the one-copy Ct a load reads alone. */
  static double cycles(int load) {
    return (load + 0.5) * STEP;
  }

  static double[] copies(CtModel model) {
    return IntStream.range(0, count(model))
        .mapToDouble(load -> StrictMath.pow(2, cycles(load)))
        .toArray();
  }

  /** A load counts by the chance that a test of that sample alone would find it. */
  static double[] weights(CtModel model) {
    double least = model.oneCopyCt() - model.upToCt().orElse(model.oneCopyCt());
    double[] copies = copies(model);
    return IntStream.range(0, copies.length)
        .mapToDouble(
            load ->
                -StrictMath.expm1(-copies[load])
                    * Math.max(0, Math.min(1, (cycles(load) - least) / STEP + 0.5)))
        .toArray();
  }

  static double[] prior(CtModel model) {
    double[] prior = new double[count(model)];
    double all = model.pastCts().values().stream().mapToDouble(Integer::doubleValue).sum();
    // Silverman's rule, for humps that are about two cycles wide.
    double width = Math.max(STEP, 2.2 * StrictMath.pow(all, -0.2));
    model
        .pastCts()
        .forEach(
            (ct, count) -> {
              double centre = Math.max(0, model.oneCopyCt() - ct);
              double[] share = new double[prior.length];
              // What would fall below one copy is reflected.
              Arrays.setAll(
                  share,
                  load ->
                      bell((cycles(load) - centre) / width)
                          + bell((cycles(load) + centre) / width));
              double sum = Arrays.stream(share).sum();
              Arrays.setAll(prior, load -> prior[load] + count * share[load] / sum);
            });
    Arrays.setAll(prior, load -> (prior[load] + UNSEEN_CTS / prior.length) / (all + UNSEEN_CTS));
    return prior;
  }

  static double bell(double deviations) {
    return StrictMath.exp(-deviations * deviations / 2);
  }
}
