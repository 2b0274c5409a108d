package dev.cgt.cli;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.cgt.files.InputException;
import dev.cgt.files.Setting;
import dev.cgt.finder.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Answers a search's questions from the journal or by a run, and gives each run its folder. */
final class Runs implements AutoCloseable {
  private final Check check;
  private final Journal journal;
  private final String listName;
  private final Set<Item> always;
  private final Path folder;
  private final boolean keepsFolders;
  private final AtomicInteger lastNumber = new AtomicInteger();
  private final AtomicInteger timeouts = new AtomicInteger();
  private volatile boolean closed;
  private volatile String outputWithNoItems = "";
  private @Nullable List<Item> smallestFailing;

  Runs(Check check, Journal journal, String listName, Set<Item> always, Optional<Path> logs)
      throws IOException {
    this.check = check;
    this.journal = journal;
    this.listName = listName;
    this.always = always;
    keepsFolders = logs.isPresent();
    folder =
        keepsFolders
            ? Files.createDirectories(logs.get()).toAbsolutePath()
            : Files.createTempDirectory("cgt-find");
  }

  Verdict verdict(List<Item> pool) {
    Verdict verdict = journal.replay(Item.texts(pool)).orElseGet(() -> run(pool));
    if (verdict == Verdict.FAILS) {
      noteFailing(pool.stream().filter(item -> !always.contains(item)).toList());
    }
    return verdict;
  }

  private synchronized void noteFailing(List<Item> pool) {
    if (smallestFailing == null || pool.size() < smallestFailing.size()) {
      smallestFailing = pool;
    }
  }

  private Verdict run(List<Item> pool) {
    try {
      Path own = nextFolder();
      try {
        Path list = own.resolve(listName);
        Item.write(pool, list);
        Check.Result result = check.run(pool, list, own.resolve(listName + ".output"));
        Files.writeString(
            own.resolve(listName + ".verdict"), Setting.spelling(result.verdict()) + "\n");
        if (pool.size() == always.size()) {
          outputWithNoItems = result.tail();
        }
        if (result.timedOut()) {
          timeouts.incrementAndGet();
        } else {
          journal.add(Item.texts(pool), result.verdict());
        }
        return result.verdict();
      } finally {
        discard(own);
      }
    } catch (IOException e) {
      if (closed) {
        throw new CancellationException("interrupted");
      }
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

  /** Numbers that an earlier search used are passed over, so that its logs stay. */
  private Path nextFolder() throws IOException {
    Path next;
    do {
      next = folder.resolve(String.format(Locale.ROOT, "run-%04d", lastNumber.incrementAndGet()));
    } while (Files.exists(next));
    return Files.createDirectory(next);
  }

  private void discard(Path directory) {
    try {
      if (!keepsFolders) {
        MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Runs.class).debug("cannot delete {}", directory, e);
    }
  }

  int replayed() {
    return journal.replayed();
  }

  int timeouts() {
    return timeouts.get();
  }

  /** Returns the end of what the command printed for the empty pool. */
  String outputWithNoItems() {
    return outputWithNoItems;
  }

  /** For a search that was cut short, and so has no findings. */
  synchronized List<Item> smallestFailing() {
    return Objects.requireNonNullElse(smallestFailing, List.of());
  }

  /** Any thread may call it, and more than once. */
  @Override
  public void close() {
    closed = true;
    check.close();
    discard(folder);
  }
}
