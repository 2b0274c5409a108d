package dev.cgt.cli;

import com.google.gson.JsonObject;
import dev.cgt.api.Progress;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.report.Reports;
import dev.cgt.lab.write.Export;
import dev.cgt.lab.write.Format;
import dev.cgt.lab.write.Listing;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

final class PoolsCommand extends Subcommand {
  PoolsCommand() {
    super("pools", "Write which sample goes into which pool: lists, plate maps or worklists.");
  }

  @Override
  void declare(Syntax syntax) {
    syntax
        .designFile()
        .repeatable("--item", "LABEL", "Only this sample. May be repeated.")
        .output(false, "Write to this file.")
        .settings(Setting.FOR_POOLS);
  }

  @Override
  Exit run(Invocation call) {
    Format format = Format.chosen(call.options());
    Screen screen = call.screen();
    List<String> items = call.labels("--item", screen.items());
    if (call.has("--item") && items.isEmpty()) {
      throw new InputException("--item names no sample");
    }
    Terminal terminal = call.terminal();
    // A bar would be drawn through the list itself.
    boolean listsOnScreen = !call.has("-o") && Terminal.hasConsole();
    try (LazyProgressBar progress = terminal.progress("Writing")) {
      Listing listing = new Listing(screen, items, listsOnScreen ? Progress.none() : progress);
      if (call.wantsJson() && format == Format.LIST && !call.has("-o")) {
        listing.checkSize().writeJson(terminal.out());
      } else {
        deliver(call, Export.of(listing, call.options()));
      }
    }
    return Exit.DONE;
  }

  /** Sends an export to the file that was named, or else to the standard output. */
  static void deliver(Invocation call, Export export) {
    Terminal terminal = call.terminal();
    Optional<Path> output = call.output();
    output.ifPresent(path -> call.write(path, export.content()));
    if (call.wantsJson()) {
      JsonObject report = Reports.export(export);
      report.addProperty(
          output.isPresent() ? "file" : "content",
          output.map(Path::toString).orElseGet(export::text));
      terminal.json(report);
      return;
    }
    export.notes().forEach(terminal::note);
    terminal.warnings(export.warnings());
    output.ifPresentOrElse(
        path -> terminal.note("Wrote " + path + "."),
        () -> export.content().accept(terminal.out()));
  }
}
