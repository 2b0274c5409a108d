package dev.cgt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.base.Ticker;
import com.google.gson.JsonObject;
import dev.cgt.lab.Json;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;

/** The standard streams: results go to one, and notes, errors and progress to the other. */
final class Terminal {
  private static final int WIDTH = 100;
  private static final int STATUS_WIDTH = 70;

  /** The output cannot be written. */
  static final class OutputFailure extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final boolean closedPipe;

    OutputFailure(IOException cause, boolean closedPipe) {
      super(cause.getMessage(), cause);
      this.closedPipe = closedPipe;
    }

    boolean isClosedPipe() {
      return closedPipe;
    }
  }

  private final InputStream in;
  private final Writer out;
  private final PrintWriter err;
  private final boolean showsProgress;

  Terminal(InputStream in, Writer out, Writer err, boolean showsProgress) {
    this.in = in;
    this.out = out;
    this.err = new PrintWriter(err, true);
    this.showsProgress = showsProgress;
  }

  static Terminal ofProcess() {
    // Java cannot tell whether the error stream alone is a terminal, so the launcher says.
    boolean interactive = Boolean.getBoolean("cgt.terminal") || hasConsole();
    Writer out =
        new BufferedWriter(
            new OutputStreamWriter(new BufferedOutputStream(new StandardOutput(), 1 << 16), UTF_8),
            1 << 16);
    // What a plugin prints must not end up among the results.
    System.setOut(System.err);
    return new Terminal(System.in, out, new OutputStreamWriter(System.err, UTF_8), interactive);
  }

  @SuppressWarnings("SystemConsoleNull") // Only Java 22 to 24 have a console without a terminal.
  static boolean hasConsole() {
    return System.console() != null;
  }

  /** Keeps a user's text from steering the terminal. */
  static String printable(String text) {
    return CharMatcher.javaIsoControl().replaceFrom(text, '?');
  }

  InputStream in() {
    return in;
  }

  Writer out() {
    return out;
  }

  void line(String text) {
    try {
      out.write(text + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Prints prose, broken into lines at spaces. */
  void paragraph(String text) {
    String rest = text;
    while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > 0) {
      int end = rest.lastIndexOf(' ', WIDTH);
      line(rest.substring(0, end));
      rest = rest.substring(end + 1);
    }
    line(rest);
  }

  void json(JsonObject object) {
    Json.write(object, out);
  }

  void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void note(String text) {
    err.println(text);
  }

  void warnings(List<String> warnings) {
    warnings.forEach(warning -> note("Warning: " + warning));
  }

  void error(String message) {
    note("cgt: " + message);
  }

  /** Writes over the last such line, and returns true, if a person is watching. */
  boolean status(String text) {
    if (showsProgress) {
      err.print("\r" + Strings.padEnd(text, STATUS_WIDTH, ' ') + "\r");
      err.flush();
    }
    return showsProgress;
  }

  LazyProgressBar progress(String task) {
    return new LazyProgressBar(task, err, showsProgress, Ticker.systemTicker());
  }

  /** Unlike System.out, this does not hide failures, so that endless output stops. */
  private static final class StandardOutput extends FileOutputStream {
    StandardOutput() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      try {
        super.write(bytes, offset, length);
      } catch (IOException e) {
        throw new OutputFailure(e, isPipe());
      }
    }

    /** The error's text depends on the language, but only a pipe has no position. */
    private boolean isPipe() {
      try {
        return getChannel().position() < 0;
      } catch (IOException noPosition) {
        return true;
      }
    }
  }
}
