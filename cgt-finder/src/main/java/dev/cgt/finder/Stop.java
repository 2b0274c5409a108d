package dev.cgt.finder;

/** Ends a search that has no answer. */
final class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Findings.Status status;

  Stop(Findings.Status status, String reason) {
    super(reason);
    this.status = status;
  }

  static Stop contradiction() {
    return new Stop(
        Findings.Status.INCONSISTENT,
        "the check contradicted itself: a failure did not come back. It may be flaky, and need a"
            + " lower sensitivity or specificity");
  }

  static Stop broken() {
    return new Stop(
        Findings.Status.INCONSISTENT,
        "the check now fails with no items, as it did not at first, so it broke during the search");
  }

  static Stop cannotTell() {
    return new Stop(
        Findings.Status.UNDECIDED, "the check could not tell for pools that the answer depends on");
  }

  Findings.Status status() {
    return status;
  }
}
