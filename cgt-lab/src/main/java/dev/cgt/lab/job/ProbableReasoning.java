package dev.cgt.lab.job;

import dev.cgt.api.Decoding;
import dev.cgt.inference.Assessment;
import dev.cgt.inference.NoisyDecoder;
import dev.cgt.lab.AssayModel;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Screen;
import dev.cgt.lab.options.AssayOptions;
import dev.cgt.lab.read.results.Retests;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/** Reasons from each sample's probability, for an assay that is sometimes wrong. */
final class ProbableReasoning implements Reasoning {
  private final NoisyDecoder decoder;

  ProbableReasoning(Screen screen, AssayModel model) {
    BigInteger items = screen.items().size();
    if (!NoisyDecoder.canDecode(items, screen.design().maxPoolsPerItem())) {
      throw new InputException(
          AssayOptions.SENSITIVITY,
          "the design is too large to decode with probabilities: the limits are two million samples"
              + " and 20 million transfers");
    }
    decoder = NoisyDecoder.of(screen.design(), model.problem(items));
  }

  @Override
  public Conclusion conclude(Repeats results, Function<List<BigInteger>, Retests> source) {
    Assessment first = decoder.decode(results.outcome());
    Retests retests =
        first.status() == Decoding.Status.INCONSISTENT
            ? Retests.none()
            : source.apply(first.retest());
    return Conclusion.of(
        retests.isEmpty()
            ? first
            : decoder.decode(results.outcome(), retests.positive(), retests.negative()));
  }
}
