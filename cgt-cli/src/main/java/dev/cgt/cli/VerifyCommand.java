package dev.cgt.cli;

import dev.cgt.api.Design;
import dev.cgt.files.Numerals;
import dev.cgt.files.Setting;
import dev.cgt.lab.Screen;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.report.Reports;
import dev.cgt.lab.report.Sentences;
import dev.cgt.runner.Verification;
import java.util.List;

final class VerifyCommand extends Subcommand {
  VerifyCommand() {
    super("verify", "Check a design's guarantee on the matrix that it builds.");
  }

  @Override
  void declare(Syntax syntax) {
    syntax.settings(List.of(Inputs.DESIGN));
  }

  @Override
  Exit run(Invocation call) {
    Screen screen = call.screen();
    Design design = screen.design();
    Terminal terminal = call.terminal();
    Verification verification;
    try (LazyProgressBar progress = terminal.progress("Verifying")) {
      verification = Verification.of(design, progress);
    }
    if (call.wantsJson()) {
      terminal.json(Reports.verification(screen, verification));
    } else {
      terminal.paragraph(
          design.spec().scheme()
              + ": "
              + Numerals.count(screen.items().size(), "sample")
              + " in "
              + Numerals.count(design.poolCount(), "pool")
              + ". Its guarantee for d = "
              + design.spec().maxDefectives()
              + ": "
              + Setting.spelling(design.guarantee())
              + ".");
      terminal.paragraph(Sentences.verification(screen, verification));
    }
    return verification.holds() ? Exit.DONE : Exit.NO_ANSWER;
  }
}
