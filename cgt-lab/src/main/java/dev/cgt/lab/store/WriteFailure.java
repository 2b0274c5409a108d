package dev.cgt.lab.store;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Objects;

/** A file that could not be written, through no fault of the input. */
public final class WriteFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  WriteFailure(Path path, IOException cause) {
    super("cannot write " + path + ": " + reason(cause), cause);
  }

  private static String reason(IOException failure) {
    return failure instanceof FileSystemException refusal
        ? Objects.requireNonNullElse(refusal.getReason(), "access is denied")
        : Objects.requireNonNullElse(failure.getMessage(), "the device refused it");
  }
}
