package dev.cgt.baselines;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.tck.ProviderContract;

class ArrayContractTest extends ProviderContract {
  @Override
  protected ConstructionProvider provider() {
    return new ArrayProvider();
  }
}
