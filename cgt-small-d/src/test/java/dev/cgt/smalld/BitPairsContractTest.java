package dev.cgt.smalld;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.tck.ProviderContract;
import java.util.List;

class BitPairsContractTest extends ProviderContract {
  @Override
  protected ConstructionProvider provider() {
    return new BitPairsProvider();
  }

  @Override
  protected List<Problem> extraProblems() {
    return List.of(Problem.of(Limits.maxItems(), 3));
  }
}
