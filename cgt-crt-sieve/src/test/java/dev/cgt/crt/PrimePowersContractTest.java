package dev.cgt.crt;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Problem;
import dev.cgt.tck.ProviderContract;
import java.math.BigInteger;
import java.util.List;

class PrimePowersContractTest extends ProviderContract {
  @Override
  protected ConstructionProvider provider() {
    return new PrimePowersProvider();
  }

  @Override
  protected List<Problem> extraProblems() {
    return List.of(Problem.of(BigInteger.TEN.pow(30), 10), Problem.of(BigInteger.TEN.pow(80), 10));
  }
}
