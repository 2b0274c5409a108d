package dev.cgt.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.common.collect.Sets;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads the compiled modules with jdeps, so that tangles cannot grow back. */
class StructureTest {
  private static final int LARGEST_CYCLE = 6;
  private static final Pattern EDGE =
      Pattern.compile("(?m)^ +(dev\\.cgt[\\w.]+)\\S* +-> +(dev\\.cgt[\\w.]+)");

  static List<Path> modules() throws IOException {
    try (Stream<Path> all = Files.list(Path.of("../.."))) {
      return all.map(module -> module.resolve("target/classes/dev"))
          .filter(Files::isDirectory)
          .sorted()
          .toList();
    }
  }

  private static List<Set<String>> cycles(Path classes, UnaryOperator<String> unit) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    assertEquals(
        0,
        java.util.spi.ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(out, out, "-verbose:class", "-filter:none", classes.toString()),
        text::toString);
    MutableGraph<String> graph = GraphBuilder.directed().allowsSelfLoops(true).build();
    EDGE.matcher(text.toString())
        .results()
        .forEach(edge -> graph.putEdge(unit.apply(edge.group(1)), unit.apply(edge.group(2))));
    assertFalse(graph.nodes().isEmpty());
    return graph.nodes().stream()
        .map(
            node ->
                Set.copyOf(
                    Sets.intersection(
                        Graphs.reachableNodes(graph, node),
                        Graphs.reachableNodes(Graphs.transpose(graph), node))))
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @MethodSource("modules")
  void noMoreThanSixClassesFormACycle(Path classes) {
    assertEquals(
        List.of(),
        cycles(classes, name -> name).stream()
            .filter(cycle -> cycle.size() > LARGEST_CYCLE)
            .toList());
  }

  @ParameterizedTest
  @MethodSource("modules")
  void packagesFormNoCycle(Path classes) {
    assertEquals(
        List.of(),
        cycles(classes, name -> name.substring(0, name.lastIndexOf('.'))).stream()
            .filter(cycle -> cycle.size() > 1)
            .toList());
  }
}
