package dev.cgt.files;

import java.util.List;

/**
 * Words that mention settings. Each part is a text, a {@link Setting}, a {@link Remedy} or another
 * message.
 */
public record Message(List<Object> parts) {
  public static Message of(Object... parts) {
    return new Message(List.of(parts));
  }

  public String in(Dialect dialect) {
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      text.append(
          part instanceof Setting<?> setting
              ? dialect.name(setting)
              : part instanceof Remedy remedy
                  ? remedy.in(dialect)
                  : part instanceof Message inner ? inner.in(dialect) : part);
    }
    return text.toString();
  }

  public static List<String> in(Dialect dialect, List<Message> messages) {
    return messages.stream().map(message -> message.in(dialect)).toList();
  }
}
