package dev.cgt.cli;

import dev.cgt.files.Dialect;
import dev.cgt.lab.job.CalibrateJob;
import dev.cgt.lab.report.Reports;
import dev.cgt.lab.report.Sentences;

final class CalibrateCommand extends Subcommand {
  CalibrateCommand() {
    super("calibrate", "Get the Ct of one copy, and the scatter of a Ct, from a dilution series.");
  }

  @Override
  void declare(Syntax syntax) {
    syntax.settings(CalibrateJob.SETTINGS);
  }

  @Override
  Exit run(Invocation call) {
    CalibrateJob job = CalibrateJob.run(call);
    if (call.wantsJson()) {
      call.terminal().json(Reports.calibration(job, Dialect.FLAGS));
    } else {
      job.notes().lines(Dialect.FLAGS).forEach(call.terminal()::paragraph);
      call.terminal().paragraph(Sentences.calibration(job.estimate()).in(Dialect.FLAGS));
      call.terminal().warnings(job.notes().warnings(Dialect.FLAGS));
    }
    return Exit.DONE;
  }
}
