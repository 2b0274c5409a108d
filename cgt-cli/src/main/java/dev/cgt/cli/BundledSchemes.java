package dev.cgt.cli;

import com.google.common.util.concurrent.Futures;
import dev.cgt.runner.Selector;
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

  static Selector selector() {
    LOADING.run();
    return Objects.requireNonNull(Futures.getUnchecked(LOADING));
  }

  @Override
  public Selector call() {
    return Selector.create();
  }
}
