package dev.cgt.smalld;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.tck.ProviderContract;
import java.math.BigInteger;
import java.util.List;

class TernarySidonContractTest extends ProviderContract {
  @Override
  protected ConstructionProvider provider() {
    return new TernarySidonProvider();
  }

  @Override
  protected List<Problem> extraProblems() {
    return List.of(Problem.of(Limits.maxItems(), 2), Problem.of(BigInteger.valueOf(3).pow(64), 2));
  }
}
