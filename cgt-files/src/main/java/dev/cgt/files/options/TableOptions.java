package dev.cgt.files.options;

import com.google.common.collect.ImmutableList;
import dev.cgt.files.Setting;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/** How to get rows out of a file, where it does not say itself. */
public record TableOptions(
    Optional<Charset> encoding, Optional<Delimiter> delimiter, Optional<String> sheet) {
  /** What separates columns. NONE stands for a character that no file has. */
  public enum Delimiter {
    COMMA(','),
    SEMICOLON(';'),
    TAB('\t'),
    PIPE('|'),
    NONE('\u001f');

    private final char character;

    Delimiter(char character) {
      this.character = character;
    }

    public char character() {
      return character;
    }
  }

  public static final Setting<Charset> ENCODING =
      Setting.value(
          "encoding",
          "NAME",
          TableOptions::charset,
          "Character set of a text file, such as windows-1250.");
  public static final Setting<Delimiter> DELIMITER =
      Setting.choice(
          "delimiter", List.of(Delimiter.values()), "What separates the columns of a text file.");
  public static final Setting<String> SHEET = Setting.text("sheet", "NAME", "Sheet of a workbook.");
  public static final ImmutableList<Setting<?>> SETTINGS =
      Options.settings(ENCODING, DELIMITER, SHEET);
  public static final TableOptions DETECT = of(Options.none());

  public static TableOptions of(Options options) {
    return new TableOptions(options.get(ENCODING), options.get(DELIMITER), options.get(SHEET));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "must be a character set such as UTF-8, windows-1251 or GBK", e);
    }
  }
}
