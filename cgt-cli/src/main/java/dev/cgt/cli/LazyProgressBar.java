package dev.cgt.cli;

import dev.cgt.api.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears only once the work has proved long, and leaves no trace. */
final class LazyProgressBar implements Progress, AutoCloseable {
  private static final Duration DELAY = Duration.ofMillis(700);
  private static final int WIDTH = 78;
  private static final int STEPS = 100;

  private final String task;
  private final PrintWriter err;
  private final boolean enabled;
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;

  LazyProgressBar(String task, PrintWriter err, boolean enabled) {
    this.task = task;
    this.err = err;
    this.enabled = enabled;
  }

  @Override
  public void report(long done, long total) {
    if (bar == null && enabled && System.nanoTime() - start > DELAY.toNanos()) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(STEPS)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo((long) (STEPS * (double) done / (double) total));
    }
  }

  private void draw(String text) {
    err.print("\r" + text + "\r");
    err.flush();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      draw(" ".repeat(WIDTH));
    }
  }
}
