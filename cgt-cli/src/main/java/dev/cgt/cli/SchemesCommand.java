package dev.cgt.cli;

import dev.cgt.lab.report.Reports;

final class SchemesCommand extends Subcommand {
  SchemesCommand() {
    super("schemes", "List the installed schemes.");
  }

  @Override
  void declare(Syntax syntax) {}

  @Override
  Exit run(Invocation call) {
    if (call.wantsJson()) {
      call.terminal().json(Reports.schemes(call.selector()));
    } else {
      TextColumns table = new TextColumns("<<");
      call.selector().schemes().forEach(scheme -> table.add(scheme.id(), scheme.description()));
      table.print(call.terminal());
    }
    return Exit.DONE;
  }
}
