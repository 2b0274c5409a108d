package org.example.pollution;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder.request;

import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs JUnit tests, named as Class#method, in one JVM. It fails if the last one fails. */
public final class RunInOrder {
  private RunInOrder() {}

  public static void main(String[] tests) {
    SummaryGeneratingListener last = new SummaryGeneratingListener();
    for (String test : tests) {
      LauncherFactory.create().execute(request().selectors(selectMethod(test)).build(), last);
    }
    System.exit(last.getSummary().getTotalFailureCount() == 0 ? 0 : 1);
  }
}
