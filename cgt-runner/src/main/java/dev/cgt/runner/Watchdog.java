package dev.cgt.runner;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a provider's code on another thread, so that neither an error nor a hang reaches the caller.
 */
final class Watchdog {
  /** What went wrong, worded to follow the provider's name. */
  static final class Fault extends Exception {
    private static final long serialVersionUID = 1;

    Fault(String message, @Nullable Throwable cause) {
      super(message, cause);
    }

    String reason() {
      return String.valueOf(getMessage());
    }
  }

  private static final int IDLE_SECONDS = 5;
  private static final Duration POLL = Duration.ofMillis(500);

  // The threads are daemons and end when idle, so nothing needs closing.
  private final ExecutorService threads =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          task -> {
            Thread thread = new Thread(task, "cgt-provider");
            thread.setDaemon(true);
            return thread;
          });

  /**
   * Returns the call's result. {@code stuck} counts the calls that timed out and are still running.
   */
  <T> T call(Callable<T> call, Duration timeout, AtomicInteger stuck) throws Fault {
    if (stuck.get() > 0) {
      throw new Fault("is still busy with a call that timed out", null);
    }
    AtomicBoolean settled = new AtomicBoolean();
    FutureTask<T> task = new FutureTask<>(call);
    AtomicReference<@Nullable Thread> worker = new AtomicReference<>();
    threads.execute(
        () -> {
          worker.set(Thread.currentThread());
          task.run();
          if (settled.getAndSet(true)) {
            stuck.decrementAndGet();
          }
        });
    try {
      T result = await(task, worker::get, timeout);
      if (result == null) {
        throw new Fault("returned null", null);
      }
      return result;
    } catch (ExecutionException e) {
      throw new Fault(describe(Objects.requireNonNullElse(e.getCause(), e)), e.getCause());
    } catch (TimeoutException e) {
      if (!settled.getAndSet(true)) {
        stuck.incrementAndGet();
      }
      throw new Fault(String.valueOf(e.getMessage()), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } finally {
      task.cancel(true);
    }
  }

  /** Most calls end before the first look, and so never load the classes that measure a thread. */
  private static <T> T await(
      FutureTask<T> task, Supplier<@Nullable Thread> worker, Duration timeout)
      throws ExecutionException, InterruptedException, TimeoutException {
    Budget budget = null;
    while (true) {
      try {
        return task.get(Collections.min(List.of(POLL, timeout)).toNanos(), TimeUnit.NANOSECONDS);
      } catch (TimeoutException notYet) {
        Thread thread = worker.get();
        budget = budget == null && thread != null ? new Budget(thread, timeout) : budget;
        Optional<String> reason = budget == null ? Optional.empty() : budget.exceeded();
        if (reason.isPresent()) {
          throw new TimeoutException(reason.get());
        }
      }
    }
  }

  private static String describe(Throwable thrown) {
    if (thrown.getClass() == IllegalArgumentException.class && thrown.getMessage() != null) {
      return thrown.getMessage();
    }
    return "failed with " + (thrown.getCause() == null ? thrown : thrown.getCause());
  }
}
