package dev.cgt.lab;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bad input. The message says what is wrong, where, and what to do. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 60;

  private final @Nullable Setting setting;

  public InputException(String message) {
    super(message);
    setting = null;
  }

  /** The setting is the one that is wrong, or that would settle the matter. */
  public InputException(Setting setting, String message) {
    super(message);
    this.setting = setting;
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
    setting = null;
  }

  public Optional<Setting> setting() {
    return Optional.ofNullable(setting);
  }

  /** Quotes a user's text so that it fits a line and cannot steer a terminal. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** Lists the first few of some texts. */
  public static String few(Collection<String> texts) {
    int shown = 8;
    return texts.stream()
            .limit(shown)
            .map(text -> text.replaceAll("\\p{Cc}", "?"))
            .collect(joining(", "))
        + (texts.size() > shown ? " and " + (texts.size() - shown) + " more" : "");
  }
}
