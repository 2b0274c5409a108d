package org.example.pollution;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder.request;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs the JUnit tests that a file lists, in one JVM. Only the last one decides the exit code. */
public final class RunInOrder {
  private static final int CANNOT_TELL = 125;

  private RunInOrder() {}

  public static void main(String[] args) throws IOException {
    // A fault of this runner is not a failure of the victim.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, fault) -> {
              System.err.println(fault);
              System.exit(CANNOT_TELL);
            });
    Launcher launcher = LauncherFactory.create();
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    for (String test : Files.readAllLines(Path.of(args[0]))) {
      launcher.execute(request().selectors(selectMethod(test)).build(), listener);
    }
    TestExecutionSummary last = listener.getSummary();
    last.printFailuresTo(
        new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)));
    System.exit(
        last.getTotalFailureCount() > 0 ? 1 : last.getTestsSucceededCount() > 0 ? 0 : CANNOT_TELL);
  }
}
