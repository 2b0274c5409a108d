package org.example.gridlines;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.tck.ProviderContract;

class GridLinesTest extends ProviderContract {
  @Override
  protected ConstructionProvider provider() {
    return new GridLinesProvider();
  }
}
