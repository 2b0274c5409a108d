package dev.cgt.baselines;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.tck.ProviderContract;
import java.util.List;

class KautzSingletonContractTest extends ProviderContract {
  @Override
  protected ConstructionProvider provider() {
    return new KautzSingletonProvider();
  }

  @Override
  protected List<Problem> extraProblems() {
    return List.of(Problem.of(Limits.maxItems(), 2));
  }
}
