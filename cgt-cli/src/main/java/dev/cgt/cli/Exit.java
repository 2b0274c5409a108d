package dev.cgt.cli;

/** How a command ended. */
enum Exit {
  DONE(0),
  FAULT(1),
  BAD_INPUT(2),
  RETEST(3),
  NO_ANSWER(4);

  private final int code;

  Exit(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }
}
