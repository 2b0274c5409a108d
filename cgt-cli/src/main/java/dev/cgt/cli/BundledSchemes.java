package dev.cgt.cli;

import com.google.common.util.concurrent.Futures;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.StoredDesign;
import dev.cgt.runner.Selector;
import dev.cgt.runner.engine.ImportedDesign;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** Loads the selector on another core while the arguments are parsed, which takes about as long. */
final class BundledSchemes implements Callable<Selector> {
  private static final FutureTask<Selector> LOADING = new FutureTask<>(new BundledSchemes());

  private BundledSchemes() {}

  static void startLoading() {
    Thread thread = new Thread(LOADING, "cgt-start");
    thread.setDaemon(true);
    thread.start();
  }

  /** Spends the wait for the selector on the setting up that the first fingerprint needs. */
  static void prepareFingerprints() {
    if (!LOADING.isDone()) {
      StoredDesign.of(
          new ImportedDesign(
              DesignSpec.of(ImportedDesign.SCHEME, BigInteger.ONE, 1),
              Guarantee.NONE,
              1,
              Collections.singletonList(new int[] {0})));
    }
  }

  static Selector selector() {
    LOADING.run();
    return Objects.requireNonNull(Futures.getUnchecked(LOADING));
  }

  @Override
  public Selector call() {
    return Selector.create();
  }
}
