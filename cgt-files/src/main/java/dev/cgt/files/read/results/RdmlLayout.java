package dev.cgt.lab.read.results;

import com.google.common.collect.ImmutableList;
import dev.cgt.lab.Plate;
import dev.cgt.lab.Well;
import dev.cgt.lab.read.WellColumns;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import dev.cgt.lab.table.XmlFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * RDML, the open format for qPCR data: XML, usually zipped. A reaction is numbered along the
 * plate's rows, a Cq of -1 is no amplification, and an excl element excludes the data.
 */
final class RdmlLayout implements ResultLayout {
  private static final String NAME = "RDML";
  private static final ImmutableList<String> HEADINGS =
      ImmutableList.of("Well", "Cq", "Sample", "Target", "Dye", "Task", "Omit", "Comment", "Plate");

  @Override
  public List<ResultTable> tables(ResultFile file) {
    Optional<Element> root = XmlFile.read(file.source(), "rdml");
    if (root.isEmpty()) {
      return List.of();
    }
    file.checkNoColumnsNamed(NAME);
    Map<String, Element> samples = byId(root.get(), "sample");
    Map<String, Element> targets = byId(root.get(), "target");
    List<Row> rows = new ArrayList<>();
    List<Element> runs =
        children(root.get(), "experiment").stream()
            .flatMap(experiment -> children(experiment, "run").stream())
            .toList();
    for (Element run : runs) {
      for (Element reaction : children(run, "react")) {
        String sample = id(reaction, "sample");
        for (Element data : children(reaction, "data")) {
          Element target = targets.get(id(data, "tar"));
          String cq = text(data, "cq");
          boolean excluded =
              children(data, "excl").stream()
                  .anyMatch(mark -> !mark.getTextContent().strip().equalsIgnoreCase("false"));
          rows.add(
              new Row(
                  rows.size() + 1,
                  List.of(
                      well(file.source(), run, reaction.getAttribute("id")),
                      cq.matches("-1(\\.0*)?") ? "Undetermined" : cq,
                      sample,
                      id(data, "tar"),
                      target == null ? "" : id(target, "dyeId"),
                      task(samples.get(sample), id(data, "tar"), target),
                      Boolean.toString(excluded),
                      text(data, "note"),
                      // Some programs write a run for each dye, so only a run named as a plate
                      // counts as one.
                      runs.size() > 1 && run.getAttribute("id").matches("(?i)plate[ _-]?\\d+")
                          ? run.getAttribute("id")
                          : "")));
        }
      }
    }
    ResultTable table = ResultTable.made(NAME, HEADINGS, rows, List.of());
    boolean byName =
        file.ofSamples() || rows.stream().anyMatch(row -> Well.parse(row.cell(0)).isEmpty());
    return List.of(
        byName
            ? new ResultTable(
                new ResultColumns(table.columns().header(), 2, WellColumns.at(0), 2, -1, 1),
                rows,
                List.of(),
                NAME)
            : table);
  }

  /** A sample may have one type, or one for each target. */
  private static String task(@Nullable Element sample, String targetId, @Nullable Element target) {
    String type =
        (sample == null ? List.<Element>of() : children(sample, "type"))
            .stream()
                .filter(one -> List.of("", targetId).contains(one.getAttribute("targetId")))
                .map(one -> one.getTextContent().strip())
                .findFirst()
                .orElse("unkn");
    return type.equals("unkn") && target != null && text(target, "type").equals("ref")
        ? "Internal control"
        : type;
  }

  private static String well(Source source, Element run, String id) {
    Optional<Element> format = children(run, "pcrFormat").stream().findFirst();
    String rows = format.map(shape -> text(shape, "rows")).orElse("");
    String columns = format.map(shape -> text(shape, "columns")).orElse("");
    Optional<Plate> plate =
        Plate.parse(rows + "x" + columns).filter(shape -> shape.columns() > 1 && shape.rows() > 1);
    if (plate.isEmpty() || !id.matches("\\d{1,6}")) {
      return id;
    }
    if (Integer.parseInt(id) < 1 || Integer.parseInt(id) > plate.get().size()) {
      throw source.error(
          "reaction " + id + " is not on a plate of " + rows + " by " + columns + " wells");
    }
    return plate.get().well(Integer.parseInt(id) - 1).toString();
  }

  private static List<Element> children(Element parent, String name) {
    List<Element> found = new ArrayList<>();
    for (org.w3c.dom.Node node = parent.getFirstChild();
        node != null;
        node = node.getNextSibling()) {
      if (node instanceof Element element && name.equals(element.getLocalName())) {
        found.add(element);
      }
    }
    return found;
  }

  private static Map<String, Element> byId(Element root, String name) {
    return children(root, name).stream()
        .collect(
            Collectors.toMap(
                element -> element.getAttribute("id"),
                element -> element,
                (first, second) -> first));
  }

  private static String text(Element parent, String name) {
    return children(parent, name).stream()
        .map(element -> element.getTextContent().strip())
        .findFirst()
        .orElse("");
  }

  private static String id(Element parent, String name) {
    return children(parent, name).stream()
        .map(element -> element.getAttribute("id").strip())
        .findFirst()
        .orElse("");
  }
}
