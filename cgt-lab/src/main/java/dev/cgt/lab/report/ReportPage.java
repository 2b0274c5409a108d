package dev.cgt.lab.report;

import static java.util.stream.Collectors.joining;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A run's report as one HTML file, made for paper. Every text is escaped. */
record ReportPage(Writer out) {
  private static final String STYLE =
      """
      .report { max-width: 60rem; margin: auto; color: #111; font: 10pt/1.35 system-ui, sans-serif; }
      h1 { margin: 0; font-size: 16pt; }
      h2 { margin: 1.1em 0 0.3em; font-size: 12pt; break-after: avoid; }
      table { border-collapse: collapse; }
      th, td { padding: 0.15em 0.5em; border: 1px solid #999; text-align: left; vertical-align: top; white-space: pre-line; overflow-wrap: anywhere; }
      th { white-space: nowrap; }
      tr, li { break-inside: avoid; }
      ul { columns: 12em; column-gap: 3em; column-rule: 1px solid #777; margin: 0; padding: 0; list-style: none; }
      li { display: flex; gap: 0.5em; justify-content: space-between; border-bottom: 1px solid #ddd; font-size: 9pt; overflow-wrap: anywhere; }
      .marked { font-weight: 700; }
      .sign { width: 100%; margin-top: 1.2em; }
      .sign td { width: 28%; height: 2.6em; }
      """;

  void write(
      String headline,
      List<RunReport.Fact> facts,
      List<String> headings,
      Supplier<Stream<List<String>>> samples,
      List<VerdictReport.PoolValue> pools)
      throws IOException {
    out.write(
        "<!doctype html>\n"
            + "<html lang=\"en\">\n"
            + "<head>\n"
            + "<meta charset=\"utf-8\">\n"
            + "<title>Pooled testing report</title>\n"
            + "<style>\n"
            + STYLE
            + "</style>\n</head>\n<body>\n<div class=\"report\">\n<p>Pooled testing report</p>\n"
            + tag("h1", headline));
    List<List<String>> open =
        samples
            .get()
            .filter(row -> List.of("positive", "retest").contains(row.get(1)))
            .sorted(Comparator.comparing(row -> row.get(1)))
            .toList();
    if (!open.isEmpty()) {
      out.write(
          tag("h2", "Positive, or to retest")
              + "<table>\n<thead>"
              + row("th", headings)
              + "</thead>\n");
      for (List<String> sample : open) {
        out.write(row("td", sample));
      }
      out.write("</table>\n");
    }
    out.write(tag("h2", "Record") + "<table>\n");
    for (RunReport.Fact fact : facts) {
      out.write("<tr>" + tag("th", fact.name()) + tag("td", fact.text()) + "</tr>\n");
    }
    out.write(
        "</table>\n<table class=\"sign\">\n" + row("th", List.of("", "Name", "Signature", "Date")));
    for (String role : List.of("Performed by", "Reviewed by")) {
      out.write("<tr>" + tag("th", role) + "<td></td><td></td><td></td></tr>\n");
    }
    out.write("</table>\n");
    if (!pools.isEmpty()) {
      list(
          "Pools",
          pools.stream()
              .map(
                  pool ->
                      entry(
                          pool.pool() + ": " + pool.value(),
                          pool.result() + (pool.nearCutoff() ? ", near the cutoff" : ""))));
    }
    list("Every sample", samples.get().map(sample -> entry(sample.get(0), sample.get(1))));
    out.write("</div>\n</body>\n</html>\n");
  }

  private void list(String title, Stream<String> entries) throws IOException {
    out.write(tag("h2", title) + "<ul>\n");
    for (Iterator<String> rest = entries.iterator(); rest.hasNext(); ) {
      out.write(rest.next());
    }
    out.write("</ul>\n");
  }

  private static String entry(String name, String result) {
    return (result.equals("negative") ? "<li>" : "<li class=\"marked\">")
        + tag("span", name)
        + " "
        + tag("span", result)
        + "</li>\n";
  }

  private static String row(String cell, List<String> texts) {
    return texts.stream().map(text -> tag(cell, text)).collect(joining("", "<tr>", "</tr>\n"));
  }

  private static String tag(String name, String text) {
    return "<" + name + ">" + HtmlEscapers.htmlEscaper().escape(text) + "</" + name + ">";
  }
}
