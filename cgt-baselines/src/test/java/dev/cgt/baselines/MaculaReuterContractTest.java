package dev.cgt.baselines;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.tck.ProviderContract;

class MaculaReuterContractTest extends ProviderContract {
  @Override
  protected ConstructionProvider provider() {
    return new MaculaReuterProvider();
  }
}
