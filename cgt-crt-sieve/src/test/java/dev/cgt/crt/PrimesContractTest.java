package dev.cgt.crt;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.tck.ProviderContract;

class PrimesContractTest extends ProviderContract {
  @Override
  protected ConstructionProvider provider() {
    return new PrimesProvider();
  }
}
