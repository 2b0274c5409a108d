package org.example.gridlines;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Decoders;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;
import java.math.BigInteger;

/** Picks the smallest grid with a prime side that has room for n items and d + 1 slopes. */
public final class GridLinesProvider implements ConstructionProvider {
  @Override
  public String id() {
    return "grid-lines";
  }

  @Override
  public Reply propose(Problem problem) {
    int slopes = problem.maxDefectives() + 1;
    if (!Decoders.canScan(problem.items(), slopes)) {
      return Refusal.because("has too many items to scan");
    }
    BigInteger root = problem.items().subtract(BigInteger.ONE).sqrt();
    BigInteger side = root.max(BigInteger.valueOf(slopes - 1)).nextProbablePrime();
    DesignSpec spec = DesignSpec.of(id(), problem).with("side", side.longValue());
    return Proposal.builder(spec, Guarantee.DISJUNCT, slopes * side.longValue())
        .maxPoolsPerItem(slopes)
        .largestPool(side)
        .description(slopes + " slopes on a grid of side " + side)
        .build();
  }

  @Override
  public Design restore(DesignSpec spec) {
    int side =
        spec.intValue(
            "side", spec.maxDefectives() + 1, Limits.maxPools() / (spec.maxDefectives() + 1));
    BigInteger prime = BigInteger.valueOf(side);
    if (!prime.isProbablePrime(64)
        || prime.pow(2).compareTo(spec.items()) < 0
        || spec.errors() > 0) {
      throw new IllegalArgumentException("the grid cannot keep this promise");
    }
    return new GridLines(spec, side);
  }
}
