package dev.cgt.finder;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import dev.cgt.api.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;

/** Runs tasks on an executor, at most so many at a time. */
record Workers(Executor executor, int jobs) {
  /** Returns the results in order. After each one, {@code onDone} runs on this thread. */
  <R> List<R> run(List<Callable<R>> tasks, Runnable onDone) {
    CompletionService<R> service = new ExecutorCompletionService<>(executor);
    List<Future<R>> started = new ArrayList<>();
    try {
      for (int done = 0; done < tasks.size(); done++) {
        while (started.size() < tasks.size() && started.size() - done < jobs) {
          Progress.stopIfInterrupted();
          started.add(service.submit(tasks.get(started.size())));
        }
        service.take().get();
        onDone.run();
      }
      return started.stream().map(Futures::getUnchecked).toList();
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNullElse(e.getCause(), e));
      throw new IllegalStateException("the check threw", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } finally {
      started.forEach(task -> task.cancel(true));
    }
  }
}
