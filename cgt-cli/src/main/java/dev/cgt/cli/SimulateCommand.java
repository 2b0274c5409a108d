package dev.cgt.cli;

import com.google.gson.JsonObject;
import dev.cgt.api.Outcome;
import dev.cgt.files.InputException;
import dev.cgt.files.Setting;
import dev.cgt.lab.Json;
import dev.cgt.lab.Screen;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.write.Export;
import java.util.List;

final class SimulateCommand extends Subcommand {
  private static final Setting<String> DEFECTIVES =
      Setting.input("defectives", Setting.Shape.LABELS, "A,B", "The positive samples, or none.");

  SimulateCommand() {
    super("simulate", "Write the results that some positive samples would give.");
  }

  @Override
  void declare(Syntax syntax) {
    syntax.settings(List.of(Inputs.DESIGN, DEFECTIVES)).output(false, "Write to this file.");
  }

  @Override
  Exit run(Invocation call) {
    if (!call.has(DEFECTIVES)) {
      throw new InputException(
          "name the positive samples with --defectives A,B, or say --defectives none");
    }
    Screen screen = call.screen();
    Outcome outcome =
        screen
            .design()
            .outcomeOf(
                call.labels(DEFECTIVES, screen.items()).stream()
                    .map(label -> screen.items().require(label, "sample"))
                    .filter(item -> !screen.isUntested(item))
                    .toList());
    if (call.wantsJson() && !call.has("-o")) {
      JsonObject report = new JsonObject();
      report.addProperty("pools", outcome.poolCount());
      report.add("positivePools", Json.array(screen.poolNames(outcome.positivePools().stream())));
      call.terminal().json(report);
    } else {
      PoolsCommand.deliver(call, Export.ofOutcome(screen, outcome));
    }
    return Exit.DONE;
  }
}
