package dev.cgt.search;

import dev.cgt.support.Catalogue;
import dev.cgt.support.CatalogueEntry;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A checkout's catalogue of one kind of design, for one d. */
record CatalogueFiles(Path checkout, boolean separable, int defectives) {
  static CatalogueFiles of(Path checkout, Goal goal) {
    return new CatalogueFiles(checkout, goal.separable(), goal.defectives());
  }

  private Path file(String kind) {
    return checkout
        .resolve(
            separable
                ? "cgt-searched/src/main/resources/dev/cgt/searched/catalogue"
                : "cgt-algebraic/src/main/resources/dev/cgt/algebraic/family/catalogue")
        .resolve(kind + "-" + defectives + ".txt");
  }

  List<CatalogueEntry> entries() {
    return new Catalogue(name -> open(file("index"))).entries(defectives);
  }

  private static @Nullable InputStream open(Path file) {
    try {
      return Files.exists(file) ? Files.newInputStream(file) : null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Finding finding(CatalogueEntry entry) throws IOException {
    for (String line : Files.readAllLines(file("words"))) {
      if (line.startsWith(entry.name() + ";")) {
        String fields = line.substring(line.indexOf(";method ") + 1);
        return Finding.parse(fields.replace(';', '\n'), entry.pools());
      }
    }
    throw new IOException(file("words") + " lacks " + entry.name());
  }

  void add(CatalogueEntry entry, String words) throws IOException {
    Files.createDirectories(file("index").getParent());
    // The words go first: a line that no index names does no harm.
    append(file("words"), words);
    append(file("index"), entry.line());
  }

  private static void append(Path file, String line) throws IOException {
    Files.writeString(file, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}
