package dev.cgt.injection;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.tck.ProviderContract;

class RandomDisjunctContractTest extends ProviderContract {
  @Override
  protected ConstructionProvider provider() {
    return new RandomDisjunctProvider();
  }
}
