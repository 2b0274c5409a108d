package dev.cgt.web;

import com.google.gson.JsonObject;
import dev.cgt.api.Progress;
import dev.cgt.lab.Dialect;
import dev.cgt.lab.Screen;
import dev.cgt.lab.job.CompareJob;
import dev.cgt.lab.job.DecodeJob;
import dev.cgt.lab.job.DesignJob;
import dev.cgt.lab.job.ExportJob;
import dev.cgt.lab.job.ImportJob;
import dev.cgt.lab.job.Request;
import dev.cgt.lab.job.Verdict;
import dev.cgt.lab.options.ExportOptions;
import dev.cgt.lab.plates.PoolLayout;
import dev.cgt.lab.report.Reports;
import dev.cgt.lab.report.VerdictReport;
import dev.cgt.lab.store.DesignFile;
import dev.cgt.lab.write.Export;

/** What each POST does: it runs the same job as the command, and answers with its JSON. */
final class Endpoints {
  private Endpoints() {}

  static JsonObject compare(Request request) {
    return Reports.compare(CompareJob.run(request), Dialect.FIELDS);
  }

  static JsonObject design(Request request) {
    DesignJob job = DesignJob.run(request);
    return withDesign(
        Reports.design(job.screen(), job.stated().notes(), Dialect.FIELDS), job.screen());
  }

  static JsonObject importMatrix(Request request) {
    ImportJob job = ImportJob.run(request, Progress.none());
    return withDesign(Reports.imported(job, Dialect.FIELDS), job.screen());
  }

  private static JsonObject withDesign(JsonObject report, Screen screen) {
    report.add("design", DesignFile.toJson(screen));
    return report;
  }

  static JsonObject plates(Request request) {
    Screen screen = request.screen();
    return PlateView.of(
        screen, new PoolLayout(screen.pools(), request.options().get(ExportOptions.PLATE)));
  }

  static JsonObject pools(Request request) {
    ExportJob job = ExportJob.run(request, Progress.none());
    Export export = job.export();
    JsonObject report = Reports.export(export, Dialect.FIELDS);
    report.addProperty("fileName", job.options().format().fileName());
    report.addProperty("content", BoundedText.of(export));
    return report;
  }

  static JsonObject decode(Request request) {
    Verdict verdict = DecodeJob.run(request, Progress.none());
    JsonObject report = new VerdictReport(verdict).toJson(Dialect.FIELDS);
    if (!verdict.retests().isEmpty()) {
      report.addProperty("retestSheet", Export.ofRetests(verdict.retests()).text());
    }
    return report;
  }
}
