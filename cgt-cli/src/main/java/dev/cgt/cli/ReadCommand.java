package dev.cgt.cli;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Sets;
import com.google.gson.JsonObject;
import dev.cgt.lab.Json;
import dev.cgt.lab.Options;
import dev.cgt.lab.Setting;
import dev.cgt.lab.read.Measurement;
import dev.cgt.lab.read.Reading;
import dev.cgt.lab.read.ResultSheet;
import java.util.Objects;
import java.util.Set;

final class ReadCommand extends Subcommand {
  ReadCommand() {
    super("read", "Show how a results file is read, row by row, without a design.");
  }

  @Override
  void declare(Syntax syntax) {
    syntax
        .file("RESULTS", "The results file.")
        .settings(Sets.difference(Setting.FOR_RESULTS, Set.of(Setting.PLATE, Setting.REPLICATES)));
  }

  @Override
  Exit run(Invocation call) {
    ResultSheet sheet = ResultSheet.ofPools(call.source(call.files().get(0)), call.options());
    Reading reading = sheet.describe();
    Terminal terminal = call.terminal();
    if (call.wantsJson()) {
      JsonObject report = new JsonObject();
      report.add("rows", Json.array(sheet.measurements().stream().map(ReadCommand::toJson)));
      report.add("reading", Json.array(reading.notes()));
      report.add("warnings", Json.array(reading.warnings()));
      terminal.json(report);
      return Exit.DONE;
    }
    TextColumns table = new TextColumns("><<<<<");
    table.add("Row", "Pool", "Well", "Value", "Result", "Control");
    for (Measurement one : sheet.measurements()) {
      table.add(
          Integer.toString(one.row()),
          printable(one.key()),
          Objects.toString(one.well(), ""),
          printable(one.value()),
          Options.spelling(one.call()),
          printable(one.control()));
    }
    table.print(terminal);
    terminal.line("");
    reading.notes().forEach(terminal::paragraph);
    terminal.warnings(reading.warnings());
    return Exit.DONE;
  }

  private static String printable(String cell) {
    return CharMatcher.javaIsoControl().replaceFrom(cell, '?');
  }

  private static JsonObject toJson(Measurement one) {
    JsonObject json = new JsonObject();
    json.addProperty("row", one.row());
    json.addProperty("pool", one.key());
    json.addProperty("well", Objects.toString(one.well(), ""));
    json.addProperty("value", one.value());
    json.addProperty("result", Options.spelling(one.call()));
    json.addProperty("control", one.control());
    return json;
  }
}
