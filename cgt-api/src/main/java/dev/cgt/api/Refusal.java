package dev.cgt.api;

import java.util.Objects;

/** A provider's statement that it has no design for a problem. */
public final class Refusal implements Reply {
  private final String reason;

  private Refusal(String reason) {
    this.reason = Objects.requireNonNull(reason);
  }

  /** Returns a refusal. The reason follows the scheme's id in reports: "needs d = 1". */
  public static Refusal because(String reason) {
    return new Refusal(reason);
  }

  /** Returns why there is no design. */
  public String reason() {
    return reason;
  }

  @Override
  public String toString() {
    return reason;
  }
}
