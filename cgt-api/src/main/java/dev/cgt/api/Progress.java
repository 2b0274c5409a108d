package dev.cgt.api;

import java.util.concurrent.CancellationException;

/** Hears how far long work has come. It is called on the thread that asked for the work. */
@FunctionalInterface
public interface Progress {
  /** Receives the work done and its total, in the same arbitrary unit. */
  void report(long done, long total);

  /** Returns a listener that does nothing. */
  static Progress none() {
    return (done, total) -> {};
  }

  /**
   * Reports progress, and stops the work if its thread was interrupted. Long loops call this.
   *
   * @throws CancellationException if the thread is interrupted; its status stays set
   */
  default void checkpoint(long done, long total) {
    stopIfInterrupted();
    report(done, total);
  }

  /**
   * Stops work that has no progress to report, if its thread was interrupted.
   *
   * @throws CancellationException if the thread is interrupted; its status stays set
   * @since 1.1
   */
  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
