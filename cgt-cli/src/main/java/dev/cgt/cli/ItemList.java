package dev.cgt.cli;

import com.google.common.base.CharMatcher;
import dev.cgt.files.InputException;
import dev.cgt.files.Notes;
import dev.cgt.files.options.Options;
import dev.cgt.files.options.TableOptions;
import dev.cgt.files.table.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A file with one item on each line. Commas and quotes are part of the item. */
final class ItemList {
  private static final CharMatcher BLANK = CharMatcher.whitespace().or(CharMatcher.is('\uFEFF'));

  private ItemList() {}

  static List<String> read(Source source) {
    Set<String> items = new LinkedHashSet<>();
    try (BufferedReader text =
        new BufferedReader(source.text(TableOptions.of(Options.none()), new Notes()))) {
      int number = 1;
      for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
        String item = BLANK.trimFrom(line);
        if (item.indexOf(0) >= 0) {
          throw source.error("is not text with one item on each line");
        }
        if (!item.isEmpty() && !items.add(item)) {
          throw source.error("line " + number + " repeats " + InputException.quote(item));
        }
      }
    } catch (IOException e) {
      throw source.error("cannot be read: " + e.getMessage()).causedBy(e);
    }
    if (items.isEmpty()) {
      throw source.error("lists no items");
    }
    return List.copyOf(items);
  }
}
