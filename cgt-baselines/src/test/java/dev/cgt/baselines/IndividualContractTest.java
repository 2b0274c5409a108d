package dev.cgt.baselines;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.tck.ProviderContract;

class IndividualContractTest extends ProviderContract {
  @Override
  protected ConstructionProvider provider() {
    return new IndividualProvider();
  }
}
