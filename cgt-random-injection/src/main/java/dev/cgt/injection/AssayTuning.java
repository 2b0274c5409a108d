package dev.cgt.injection;

import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.OperatingFigures;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;
import dev.cgt.inference.NoisyDecoder;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Picks the layers and pools of one batch by simulation. The cost is close to convex in both, so it
 * walks downhill from a guess with the decoder's quick estimate, and then measures the winner in
 * full.
 */
final class AssayTuning {
  private static final double DEFECTIVES_PER_BATCH = 10;
  private static final int SMALLEST_BATCH = 768;
  private static final int ITEMS_PER_ESTIMATE = 60_000;
  private static final int MOST_RUNS = 600;
  private static final int MOST_ESTIMATES = 26;

  private record Shape(int layers, int pools) {}

  private final String id;
  private final Problem problem;
  private final Problem batch;
  private final int batches;
  private final int size;
  private final double rate;
  private final int narrowest;
  private final int mostLayers;
  private final Map<Shape, Double> costs = new LinkedHashMap<>();

  AssayTuning(String id, Problem problem) {
    this.id = id;
    this.problem = problem;
    rate = problem.prevalence().orElseThrow();
    long items = problem.items().longValue();
    batches =
        (int)
            Numbers.ceilDiv(
                items,
                (long)
                    Math.min(
                        EvenLayers.MOST_ITEMS,
                        Math.max(SMALLEST_BATCH, DEFECTIVES_PER_BATCH / rate)));
    size = (int) Numbers.ceilDiv(items, batches);
    batch = problem.toBuilder().items(BigInteger.valueOf(size)).build();
    narrowest = (int) Math.max(1, Numbers.ceilDiv(size, problem.maxPoolSize().orElse(size)));
    mostLayers =
        (int)
            Numbers.least(
                1,
                Math.min(
                    EvenLayers.MOST_LAYERS,
                    problem.maxPoolsPerItem().orElse(EvenLayers.MOST_LAYERS)),
                layers -> !NoisyDecoder.canDecode(problem.items(), (int) layers + 1));
  }

  Reply best() {
    int width = (int) Math.max(narrowest, Math.ceil(1.6 * rate * size + 2));
    // A defective needs enough pools to stand out from the others, even if one is missed.
    int layers = (int) Math.round(0.75 * StrictMath.log(1 / rate) + 1.2);
    Shape best = shape(Math.min(layers, Math.max(1, size / 2 / width)), width);
    for (int step = Math.max(1, width / 6); step > 0; ) {
      Shape centre = best;
      double centreWidth = (double) centre.pools() / centre.layers();
      best =
          cheapest(
              centre,
              shape(centre.layers(), centreWidth + step),
              shape(centre.layers(), centreWidth - step),
              shape(centre.layers() - 1, centreWidth),
              shape(centre.layers() + 1, centreWidth),
              shape(centre.layers() - 1, centreWidth * 1.25),
              shape(centre.layers() + 1, centreWidth / 1.2));
      step = best.equals(centre) ? step / 3 : step;
    }
    return proposal(best);
  }

  private Shape shape(int layers, double width) {
    int count = Math.max(1, Math.min(mostLayers, layers));
    return new Shape(
        count,
        count
            * (int)
                Math.min(
                    problem.items().longValue() / batches, Math.max(narrowest, Math.round(width))));
  }

  private Shape cheapest(Shape... shapes) {
    Shape best = shapes[0];
    for (Shape shape : shapes) {
      best = cost(shape) < cost(best) ? shape : best;
    }
    return best;
  }

  private double cost(Shape shape) {
    double lowest =
        costs.values().stream().min(Comparator.naturalOrder()).orElse(Double.POSITIVE_INFINITY);
    if (!costs.containsKey(shape) && costs.size() < MOST_ESTIMATES && shape.pools() < lowest) {
      costs.put(shape, decoder(shape).roughTests(Math.min(MOST_RUNS, ITEMS_PER_ESTIMATE / size)));
    }
    return costs.getOrDefault(shape, Double.POSITIVE_INFINITY);
  }

  private DesignSpec spec(Problem sized, Shape shape, int count) {
    return DesignSpec.of(id, sized)
        .with("batches", count)
        .with("layers", shape.layers())
        .with("pools", shape.pools())
        .with("seed", problem.seed());
  }

  private NoisyDecoder decoder(Shape shape) {
    return NoisyDecoder.of(new AssayLayersDesign(spec(batch, shape, 1)), batch);
  }

  private Reply proposal(Shape shape) {
    OperatingFigures one = decoder(shape).simulate();
    long pools = (long) batches * shape.pools();
    double scale = problem.items().doubleValue() / size;
    double tests = (double) pools + scale * (one.expectedTests() - shape.pools());
    if (tests >= problem.items().doubleValue()) {
      return Refusal.because("needs more tests than there are items to reach the detection");
    }
    return Proposal.builder(spec(problem, shape, batches), Guarantee.DISJUNCT, pools)
        .maxRetests(problem.items().longValue())
        .maxPoolsPerItem(shape.layers())
        .largestPool(BigInteger.valueOf(Numbers.ceilDiv(size, shape.pools() / shape.layers())))
        .description(
            (batches > 1 ? batches + " batches, each " : "")
                + shape.layers()
                + (shape.layers() == 1 ? " layer" : " layers")
                + " of "
                + shape.pools() / shape.layers()
                + " pools")
        .build()
        .withFigures(
            OperatingFigures.simulated(
                one.simulatedRuns(),
                tests,
                scale * one.testsError(),
                one.detection(),
                one.detectionError()));
  }
}
