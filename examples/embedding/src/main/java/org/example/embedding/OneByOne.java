package org.example.embedding;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;
import java.math.BigInteger;
import java.util.Objects;

/** The application's fallback for small problems, where pooling saves nothing. */
final class OneByOne implements ConstructionProvider {
  @Override
  public String id() {
    return "one-by-one";
  }

  @Override
  public Reply propose(Problem problem) {
    return problem.items().doubleValue() > 1000
        ? Refusal.because("is for up to 1,000 items")
        : Proposal.builder(
                DesignSpec.of(id(), problem), Guarantee.DISJUNCT, problem.items().longValue())
            .maxPoolsPerItem(1)
            .largestPool(BigInteger.ONE)
            .build();
  }

  @Override
  public Design restore(DesignSpec spec) {
    return new OwnPools(spec);
  }

  private record OwnPools(DesignSpec spec) implements Design {
    @Override
    public Guarantee guarantee() {
      return Guarantee.DISJUNCT;
    }

    @Override
    public int poolCount() {
      return spec.items().intValueExact();
    }

    @Override
    public int[] poolsOf(BigInteger item) {
      return new int[] {Objects.checkIndex(item.intValueExact(), poolCount())};
    }
  }
}
