package dev.cgt.lab.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cgt.files.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;

/** Writes a file whole or not at all. */
public final class SafeFile {
  private SafeFile() {}

  /** Refuses early what {@link #write} would refuse only after the work was done. */
  public static void checkWritable(Path path, boolean replace) {
    if (Files.isDirectory(path)) {
      throw new InputException(path + " is a directory; name a file");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InputException(path + " is not an ordinary file; name one");
    }
    if (Files.exists(path) && !replace) {
      throw exists(path);
    }
    if (!Files.isDirectory(path.toAbsolutePath().resolveSibling("."))) {
      throw new InputException("cannot write " + path + ": its directory does not exist");
    }
  }

  /** Writes UTF-8 text to a temporary name beside the file, and then moves it into place. */
  public static void write(Path path, boolean replace, Consumer<Writer> content) {
    writeBytes(
        path,
        replace,
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
          content.accept(out);
          out.flush();
        });
  }

  /** What fills a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static void writeBytes(Path path, boolean replace, Content content) {
    checkWritable(path, replace);
    Path temporary = path.resolveSibling(".cgt-" + UUID.randomUUID() + ".tmp");
    temporary.toFile().deleteOnExit();
    try {
      try {
        fill(temporary, content);
        if (replace) {
          Files.move(temporary, path, StandardCopyOption.ATOMIC_MOVE);
        } else {
          Files.move(temporary, path);
        }
      } catch (UncheckedIOException e) {
        throw Objects.requireNonNull(e.getCause());
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (FileAlreadyExistsException e) {
      throw exists(path);
    } catch (IOException e) {
      throw new WriteFailure(path, e);
    }
  }

  private static void fill(Path path, Content content) throws IOException {
    try (FileChannel file =
        FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      content.writeTo(Channels.newOutputStream(file));
      file.force(false);
    }
  }

  private static InputException exists(Path path) {
    return new InputException(
        path + " already exists; name another file, or replace it with --force");
  }
}
