package dev.cgt.searched;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.tck.ProviderContract;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class SearchedContractTest extends ProviderContract {
  @Override
  protected ConstructionProvider provider() {
    return new SearchedProvider();
  }

  @Override
  protected List<Problem> extraProblems() {
    return List.of(
        Problem.of(10_000, 2),
        Problem.of(1536, 3),
        Problem.of(96, 4),
        Problem.of(96, 5),
        Problem.builder(384).maxDefectives(2).maxPoolSize(32).build());
  }

  @Test
  void aSpecThatItsEntryCannotServeIsRefused() {
    DesignSpec spec = ((Proposal) provider().propose(Problem.of(384, 2))).spec();
    for (DesignSpec bad :
        List.of(
            spec.withItems(BigInteger.valueOf(9999)),
            spec.with("entry", "d2-t1-n1-p1"),
            DesignSpec.of("searched", spec.items(), 3).with("entry", spec.text("entry")))) {
      assertThrows(IllegalArgumentException.class, () -> provider().restore(bad));
    }
  }
}
