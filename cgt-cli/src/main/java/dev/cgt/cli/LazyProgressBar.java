package dev.cgt.cli;

import com.google.common.base.Stopwatch;
import com.google.common.base.Ticker;
import dev.cgt.api.Progress;
import dev.cgt.files.Numerals;
import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar that appears only once the work has proved long, and leaves no trace. Work of
 * minutes also states its expected time, terminal or not, from the pace of its first seconds.
 */
final class LazyProgressBar implements Progress, AutoCloseable {
  private static final Duration DELAY = Duration.ofMillis(700);
  private static final Duration TIME_TO_JUDGE = Duration.ofSeconds(2);
  private static final Duration WORTH_STATING = Duration.ofSeconds(30);
  private static final int WIDTH = 78;
  private static final int STEPS = 100;

  private final String task;
  private final PrintWriter err;
  private final boolean enabled;
  private final Stopwatch watch;
  private boolean judged;
  private @Nullable ProgressBar bar;

  LazyProgressBar(String task, PrintWriter err, boolean enabled, Ticker ticker) {
    watch = Stopwatch.createStarted(ticker);
    this.task = task;
    this.err = err;
    this.enabled = enabled;
  }

  @Override
  public void report(long done, long total) {
    if (!judged && done > 0 && watch.elapsed().compareTo(TIME_TO_JUDGE) > 0) {
      judged = true;
      double seconds = (double) watch.elapsed().toMillis() / 1000 * (double) total / (double) done;
      if (seconds > (double) WORTH_STATING.toSeconds()) {
        if (bar != null) {
          draw(" ".repeat(WIDTH));
        }
        err.println(
            task
                + " will take about "
                + Numerals.count((long) Math.ceil(seconds / 60), "minute")
                + ".");
      }
    }
    if (bar == null && enabled && watch.elapsed().compareTo(DELAY) > 0) {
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
