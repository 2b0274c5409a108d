package dev.cgt.runner;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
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
  private static final int HEAD_START_MILLISECONDS = 10;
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
   * One call of a provider's code. {@code stuck} counts its calls that timed out and are still
   * running.
   */
  final class Call<T> {
    private final FutureTask<T> task;
    private final Duration timeout;
    private final AtomicInteger stuck;
    private final boolean blocked;
    private final AtomicBoolean settled = new AtomicBoolean();
    private final AtomicReference<@Nullable Thread> worker = new AtomicReference<>();

    private Call(Callable<T> work, Duration timeout, AtomicInteger stuck) {
      task = new FutureTask<>(work);
      this.timeout = timeout;
      this.stuck = stuck;
      blocked = stuck.get() > 0;
    }

    void runOnce() {
      if (!blocked && worker.compareAndSet(null, Thread.currentThread())) {
        task.run();
        // An interrupt that was meant for this call must not reach the thread's next one.
        Thread.interrupted();
        if (settled.getAndSet(true)) {
          stuck.decrementAndGet();
        }
      }
    }

    void cancel() {
      task.cancel(true);
    }

    /** Starts it if no thread has yet, and waits for it. */
    T result() throws Fault {
      if (blocked) {
        throw new Fault("is still busy with a call that timed out", null);
      }
      if (worker.get() == null) {
        threads.execute(this::runOnce);
      }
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
        cancel();
      }
    }
  }

  <T> Call<T> prepare(Callable<T> work, Duration timeout, AtomicInteger stuck) {
    return new Call<>(work, timeout, stuck);
  }

  <T> T call(Callable<T> work, Duration timeout, AtomicInteger stuck) throws Fault {
    return prepare(work, timeout, stuck).result();
  }

  /**
   * Runs calls in turn on one thread, and gives them a head start. Most take less time than handing
   * each to a thread of its own would.
   */
  void runAhead(List<? extends Call<?>> calls) {
    CountDownLatch done = new CountDownLatch(1);
    threads.execute(
        () -> {
          calls.forEach(Call::runOnce);
          done.countDown();
        });
    try {
      done.await(HEAD_START_MILLISECONDS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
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
