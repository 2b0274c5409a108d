package dev.cgt.cli;

/** One of the words that can follow {@code cgt}. */
abstract class Subcommand {
  private final String name;
  private final String summary;

  Subcommand(String name, String summary) {
    this.name = name;
    this.summary = summary;
  }

  final String name() {
    return name;
  }

  final String summary() {
    return summary;
  }

  abstract void declare(Syntax syntax);

  abstract Exit run(Invocation call);
}
