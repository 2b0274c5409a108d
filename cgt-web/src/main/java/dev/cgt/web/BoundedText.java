package dev.cgt.web;

import dev.cgt.lab.write.Export;
import java.io.Writer;

/** Collects an export, and stops it once it is too long for an answer. */
final class BoundedText extends Writer {
  private static final int MOST_CHARACTERS = 5_000_000;

  private final StringBuilder text = new StringBuilder();

  private BoundedText() {}

  static String of(Export export) {
    BoundedText out = new BoundedText();
    export.content().accept(out);
    return out.text.toString();
  }

  @Override
  public void write(char[] characters, int offset, int length) {
    HttpProblem.checkWithin(
        (double) text.length() + length, MOST_CHARACTERS, "characters", "format");
    text.append(characters, offset, length);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
