package dev.cgt.web;

import com.google.gson.JsonObject;
import dev.cgt.api.Outcome;
import dev.cgt.api.Problem;
import dev.cgt.api.Progress;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Options;
import dev.cgt.lab.Plate;
import dev.cgt.lab.PoolLayout;
import dev.cgt.lab.Problems;
import dev.cgt.lab.Samples;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.read.MatrixImport;
import dev.cgt.lab.read.PoolResults;
import dev.cgt.lab.read.Reading;
import dev.cgt.lab.read.Retests;
import dev.cgt.lab.read.SampleSheet;
import dev.cgt.lab.report.Reports;
import dev.cgt.lab.report.Verdict;
import dev.cgt.lab.store.DesignFile;
import dev.cgt.lab.table.Source;
import dev.cgt.lab.write.Export;
import dev.cgt.lab.write.Format;
import dev.cgt.lab.write.Listing;
import dev.cgt.runner.Selector;
import java.util.ArrayList;
import java.util.List;

/** What each POST does: the same lab code as the command, within sizes that suit a request. */
final class Endpoints {
  static final int MOST_ITEMS = 100_000;
  private static final int MOST_DEFECTIVES = 1_000;
  private static final int MOST_POOLS = 100_000;

  private final Selector selector;

  Endpoints(Selector selector) {
    this.selector = selector;
  }

  static Problem problem(Samples samples, Options options) {
    Problem problem = Problems.of(samples, options);
    checkWithin(
        problem.maxDefectives(),
        MOST_DEFECTIVES,
        "positives",
        options.has(Setting.D) ? "d" : "prevalence");
    return problem;
  }

  static void checkWithin(double size, int limit, String things, String field) {
    if (size > limit) {
      throw new HttpProblem(
          422,
          "over HTTP this is limited to "
              + Numerals.grouped(limit)
              + " "
              + things
              + "; use the cgt command for more",
          field);
    }
  }

  private static Samples samples(Request request, List<String> notes) {
    return Request.about(
        "samples",
        () -> SampleSheet.readOrCount(request.optionalFile("samples"), request.options(), notes));
  }

  JsonObject compare(Request request) {
    List<String> notes = new ArrayList<>();
    return Reports.compare(
        selector.select(problem(samples(request, notes), request.options())),
        request.options(),
        notes);
  }

  JsonObject design(Request request) {
    List<String> notes = new ArrayList<>();
    Samples samples = samples(request, notes);
    Problem problem = problem(samples, request.options());
    checkWithin(problem.items().doubleValue(), MOST_ITEMS, "samples", "n");
    Screen screen = Screen.of(Problems.design(selector, problem, request.options()), samples);
    checkWithin(screen.design().poolCount(), MOST_POOLS, "pools", "scheme");
    return withDesign(Reports.design(screen, notes), screen);
  }

  JsonObject importMatrix(Request request) {
    List<String> notes = new ArrayList<>();
    checkWithin(Problems.defectives(request.options()), MOST_DEFECTIVES, "positives", "d");
    MatrixImport imported =
        Request.about(
            "matrix",
            () ->
                MatrixImport.read(
                    request.file("matrix"), request.options(), notes, Progress.none()));
    return withDesign(Reports.imported(imported, notes), imported.screen());
  }

  private static JsonObject withDesign(JsonObject report, Screen screen) {
    report.add("design", DesignFile.toJson(screen));
    return report;
  }

  private Screen open(Request request) {
    Screen screen =
        Request.about(
            "design",
            () ->
                DesignFile.open(
                    "the design file",
                    request.object("design"),
                    selector,
                    spec -> {
                      checkWithin(spec.items().doubleValue(), MOST_ITEMS, "samples", "design");
                      checkWithin(spec.maxDefectives(), MOST_DEFECTIVES, "positives", "design");
                    }));
    checkWithin(screen.design().poolCount(), MOST_POOLS, "pools", "design");
    return screen;
  }

  JsonObject plates(Request request) {
    Screen screen = open(request);
    return PlateView.of(
        screen, new PoolLayout(screen.pools(), Plate.chosen(request.options(), Setting.PLATE)));
  }

  JsonObject pools(Request request) {
    Screen screen = open(request);
    Listing listing =
        Request.about("items", () -> new Listing(screen, request.texts("items"), Progress.none()));
    Format format = Format.chosen(request.options());
    checkWithin(
        format == Format.BENCH ? listing.mostEntries() : 0,
        PlateView.MOST_ENTRIES,
        "transfers",
        "format");
    Export export = Request.about("design", () -> Export.of(listing, request.options()));
    JsonObject report = Reports.export(export);
    report.addProperty("fileName", format.fileName());
    report.addProperty("content", BoundedText.of(export));
    return report;
  }

  JsonObject decode(Request request) {
    Screen screen = open(request);
    Reading reading = new Reading();
    List<Source> files = request.files("results");
    if (files.isEmpty() != request.has("positive") || (!files.isEmpty() && request.has("failed"))) {
      throw new HttpProblem(
          400, "give either \"results\", or \"positive\" with perhaps \"failed\"", "results");
    }
    checkWithin(files.size(), 20, "files", "results");
    Outcome outcome =
        files.isEmpty()
            ? Request.about(
                "positive",
                () ->
                    PoolResults.ofLabels(
                        screen, request.texts("positive"), request.texts("failed"), reading))
            : Request.about(
                "results", () -> PoolResults.read(screen, files, request.options(), reading));
    Verdict verdict = withRetests(Verdict.of(screen, outcome, reading, Progress.none()), request);
    JsonObject report = verdict.toJson();
    if (!verdict.retests().isEmpty()) {
      report.addProperty("retestSheet", Export.ofRetests(verdict.retests()).text());
    }
    return report;
  }

  private static Verdict withRetests(Verdict first, Request request) {
    boolean listed = request.has("retests-positive") || request.has("retests-negative");
    if (listed && request.has("retests")) {
      throw new HttpProblem(400, "give the retests as a file or as lists, not both", "retests");
    }
    if (listed) {
      return Request.about(
          "retests-positive",
          () ->
              first.afterRetests(
                  wanted ->
                      Retests.ofLabels(
                          first.screen(),
                          request.texts("retests-positive"),
                          request.texts("retests-negative"),
                          first.reading())));
    }
    return request
        .optionalFile("retests")
        .map(
            file ->
                Request.about(
                    "retests",
                    () ->
                        first.afterRetests(
                            wanted ->
                                Retests.read(
                                    first.screen(),
                                    wanted,
                                    file,
                                    request.options(),
                                    first.reading()))))
        .orElse(first);
  }
}
