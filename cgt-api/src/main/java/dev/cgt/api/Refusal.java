package dev.cgt.api;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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

  private List<Object> fields() {
    return List.of(reason);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Refusal that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }
}
