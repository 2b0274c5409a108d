package org.example.pollution;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathRoots;
import static org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder.request;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Writes the victim's full name to victim.txt, and those of all other tests to others.txt. It takes
 * the folder of test classes, the end of the victim's name, and the folder to write to.
 */
public final class ListTests {
  private ListTests() {}

  public static void main(String[] args) throws IOException {
    TestPlan plan =
        LauncherFactory.create()
            .discover(
                request()
                    .selectors(selectClasspathRoots(Set.of(Path.of(args[0]).toAbsolutePath())))
                    .build());
    List<String> tests =
        plan.getRoots().stream()
            .flatMap(root -> plan.getDescendants(root).stream())
            .flatMap(test -> test.getSource().stream())
            .filter(MethodSource.class::isInstance)
            .map(source -> name((MethodSource) source))
            .distinct()
            .toList();
    List<String> victims =
        tests.stream()
            .filter(
                test ->
                    test.equals(args[1])
                        || ("." + test.replaceFirst("\\(.*", "")).endsWith("." + args[1]))
            .toList();
    if (victims.size() != 1) {
      System.err.println(
          victims.isEmpty()
              ? "None of the "
                  + tests.size()
                  + " tests is named "
                  + args[1]
                  + "; write it as Class#method."
              : "That name fits several tests: " + victims);
      System.exit(2);
    }
    Files.write(Path.of(args[2], "victim.txt"), victims);
    Files.write(
        Path.of(args[2], "others.txt"),
        tests.stream().filter(test -> !victims.contains(test)).toList());
    System.exit(0);
  }

  private static String name(MethodSource method) {
    String parameters = Objects.requireNonNullElse(method.getMethodParameterTypes(), "");
    return method.getClassName()
        + "#"
        + method.getMethodName()
        + (parameters.isEmpty() ? "" : "(" + parameters + ")");
  }
}
