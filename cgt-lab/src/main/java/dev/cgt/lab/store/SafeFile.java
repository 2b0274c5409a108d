package dev.cgt.lab.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cgt.lab.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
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
        throw new IOException(e.getMessage(), e);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (FileAlreadyExistsException e) {
      throw exists(path);
    } catch (IOException e) {
      String reason =
          e instanceof FileSystemException refusal
              ? Objects.requireNonNullElse(refusal.getReason(), "access is denied")
              : e.getMessage();
      throw new InputException("cannot write " + path + ": " + reason, e);
    }
  }

  private static void fill(Path path, Consumer<Writer> content) throws IOException {
    try (FileChannel file =
            FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        Writer out =
            new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(file), UTF_8))) {
      content.accept(out);
      out.flush();
      file.force(false);
    }
  }

  private static InputException exists(Path path) {
    return new InputException(
        path + " already exists; name another file, or replace it with --force");
  }
}
