package dev.cgt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cgt.files.InputException;
import dev.cgt.finder.Verdict;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Runs a command on a pool, with no shell between, and reads its exit code as git bisect does. */
final class CommandCheck implements AutoCloseable {
  private static final String ITEMS = "{}";
  private static final String FILE = "{file}";
  private static final int CANNOT_TELL = 125;
  private static final int LAST_FAILURE = 127;
  private static final int TAIL_BYTES = 2000;

  /**
   * Ctrl-C reaches the command too, which may then exit with any code. Waiting this long for the
   * signal keeps that code from being taken for a verdict.
   */
  private static final Duration SIGNAL_DELAY = Duration.ofMillis(25);

  /** The command asked to stop, or was killed. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped(int code) {
      super("the command ended with the exit code " + code + ", which stops the search");
    }
  }

  private final List<String> command;
  private final Duration timeout;
  private final Path scratch;
  private final Set<Process> running = new HashSet<>();
  private final CountDownLatch closing = new CountDownLatch(1);
  private final AtomicInteger timeouts = new AtomicInteger();
  private volatile String outputWithNoItems = "";

  CommandCheck(List<String> command, Duration timeout) throws IOException {
    if (command.stream().noneMatch(word -> word.equals(ITEMS) || word.contains(FILE))) {
      throw new InputException(
          "after --, give a command with an argument {} for the items, or {file} for a file that"
              + " lists them");
    }
    this.command = command;
    this.timeout = timeout;
    scratch = Files.createTempDirectory("cgt-find");
  }

  /** Returns the verdict, or empty if the run timed out. */
  Optional<Verdict> run(List<String> pool, boolean noItems) {
    try {
      Path list = Files.createTempFile(scratch, "pool", ".txt");
      Path output = Files.createTempFile(scratch, "output", ".txt");
      try {
        OptionalInt code = exitCode(start(arguments(pool, list), output));
        if (noItems) {
          outputWithNoItems = tail(output);
        }
        return code.isEmpty() ? Optional.empty() : Optional.of(verdict(code.getAsInt()));
      } finally {
        Files.deleteIfExists(list);
        Files.deleteIfExists(output);
      }
    } catch (IOException e) {
      requireOpen();
      throw new InputException(
          e.getMessage()
              + (String.valueOf(e.getMessage()).contains("too long")
                  ? "; use {file} in place of {}"
                  : ""),
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private List<String> arguments(List<String> pool, Path list) throws IOException {
    if (command.stream().anyMatch(word -> word.contains(FILE))) {
      Files.write(list, pool);
    }
    return command.stream()
        .flatMap(
            word ->
                word.equals(ITEMS) ? pool.stream() : Stream.of(word.replace(FILE, list.toString())))
        .toList();
  }

  private synchronized Process start(List<String> arguments, Path output) throws IOException {
    requireOpen();
    if (arguments.isEmpty()) {
      throw new InputException("the command cannot be {} alone");
    }
    Process process =
        new ProcessBuilder(arguments)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    running.add(process);
    process.getOutputStream().close();
    return process;
  }

  private OptionalInt exitCode(Process process) throws InterruptedException {
    try {
      if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        timeouts.incrementAndGet();
        return OptionalInt.empty();
      }
      if (closing.await(SIGNAL_DELAY.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new CancellationException("interrupted");
      }
      return OptionalInt.of(process.exitValue());
    } finally {
      end(process);
    }
  }

  private void requireOpen() {
    if (closing.getCount() == 0) {
      throw new CancellationException("interrupted");
    }
  }

  private static Verdict verdict(int code) {
    if (code < 0 || code > LAST_FAILURE) {
      throw new Stopped(code);
    }
    return code == 0 ? Verdict.PASSES : code == CANNOT_TELL ? Verdict.CANNOT_TELL : Verdict.FAILS;
  }

  private static String tail(Path output) throws IOException {
    try (InputStream in = Files.newInputStream(output)) {
      in.skipNBytes(Math.max(0, Files.size(output) - TAIL_BYTES));
      return new String(in.readNBytes(TAIL_BYTES), UTF_8);
    }
  }

  /** Lists the children first, since they can no longer be traced once their parent is dead. */
  private synchronized void end(Process process) {
    if (running.remove(process) && process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      for (ProcessHandle child : children) {
        List<ProcessHandle> latest = child.descendants().toList();
        child.destroyForcibly();
        latest.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  int timeouts() {
    return timeouts.get();
  }

  /** Returns the end of what the command printed for the empty pool. */
  String outputWithNoItems() {
    return outputWithNoItems;
  }

  /** Kills what still runs. Any thread may call it, and more than once. */
  @Override
  public void close() {
    closing.countDown();
    synchronized (this) {
      List.copyOf(running).forEach(this::end);
      for (File file : Objects.requireNonNullElse(scratch.toFile().listFiles(), new File[0])) {
        file.delete();
      }
      scratch.toFile().delete();
    }
  }
}
