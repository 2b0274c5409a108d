package dev.cgt.cli;

import dev.cgt.files.InputException;
import dev.cgt.files.options.Options;
import dev.cgt.finder.Finder;
import dev.cgt.finder.Findings;
import dev.cgt.finder.Verdict;
import dev.cgt.runner.NoDesignException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

final class FindCommand extends Subcommand {
  FindCommand() {
    super("find", "Find the items of a list that make a command fail.");
  }

  @Override
  void declare(Syntax syntax) {
    syntax
        .option("--items", "FILE", "The items, one on each line.")
        .repeatable("--always", "ITEM", "An item for every run, which is never blamed.")
        .option("--journal", "FILE", "Keep the runs here, and continue from those that it holds.")
        .settings(FindOptions.SETTINGS)
        .argument(
            "COMMAND",
            true,
            "After --: the command. An argument {} becomes the items, and {file} a file that lists"
                + " them. Its exit code: 0 passes, 125 cannot tell, 1 to 127 fails, higher stops.");
  }

  @Override
  Exit run(Invocation call) {
    String list =
        call.value("--items")
            .orElseThrow(() -> new InputException("give the file of items with --items"));
    List<String> items = ItemList.read(call.source(list));
    Finder<String> finder = finder(call, items);
    Duration timeout = call.options().get(FindOptions.TIMEOUT).orElse(Duration.ofDays(36_500));
    try (CommandCheck check = new CommandCheck(call.values("COMMAND"), timeout)) {
      Optional<Path> named = call.value("--journal").map(Invocation::path);
      Path path = named.isPresent() ? named.get() : Files.createTempFile("cgt-find", ".journal");
      boolean keep = named.isPresent();
      try (Journal journal =
          Journal.open(path, items, call.values("COMMAND"), call.values("--always"))) {
        FindReport report = new FindReport(call.terminal(), call.wantsJson());
        String resume =
            "The runs so far are kept. To continue, run it again with --journal " + path;
        try {
          Findings<String> found =
              search(call, finder.onProgress(report::progress), check, journal, resume);
          keep |= found.status() == Findings.Status.OUT_OF_BUDGET;
          return report.finish(found, check, journal.replayed(), resume);
        } catch (CommandCheck.Stopped stopped) {
          keep = true;
          return report.stopped(String.valueOf(stopped.getMessage()), resume);
        } catch (CancellationException interrupted) {
          keep = true;
          return Exit.NO_ANSWER;
        }
      } finally {
        if (!keep) {
          Files.deleteIfExists(path);
        }
      }
    } catch (IOException e) {
      throw new InputException("cannot write a temporary file: " + e.getMessage(), e);
    } catch (NoDesignException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  private static Finder<String> finder(Invocation call, List<String> items) {
    Options options = call.options();
    Finder<String> finder = Finder.over(items).always(call.values("--always"));
    options.get(FindOptions.SENSITIVITY).ifPresent(finder::sensitivity);
    options.get(FindOptions.BUDGET).ifPresent(finder::budget);
    if (options.has(FindOptions.ROUNDS) != options.has(FindOptions.D)) {
      throw new InputException("--rounds and -d go together; without both, no d is needed");
    }
    options
        .get(FindOptions.ROUNDS)
        .ifPresent(
            rounds ->
                finder.rounds(rounds, options.get(FindOptions.D).orElseThrow(), call.selector()));
    return finder;
  }

  private static Findings<String> search(
      Invocation call, Finder<String> finder, CommandCheck check, Journal journal, String resume) {
    int jobs = call.options().get(FindOptions.JOBS).orElse(1);
    Set<String> always = Set.copyOf(call.values("--always"));
    Thread onInterrupt =
        new Thread(
            () -> {
              check.close();
              call.terminal().note("\n" + resume);
            });
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    ExecutorService threads = Executors.newFixedThreadPool(jobs);
    try {
      return finder
          .executor(threads, jobs)
          .findWith(
              pool ->
                  journal
                      .replay(pool)
                      .orElseGet(
                          () -> {
                            Optional<Verdict> verdict =
                                check.run(pool, pool.size() == always.size());
                            // A timeout is not kept, so that a later start may allow more time.
                            verdict.ifPresent(known -> journal.add(pool, known));
                            return verdict.orElse(Verdict.CANNOT_TELL);
                          }));
    } finally {
      threads.shutdownNow();
      forget(onInterrupt);
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      throw new CancellationException("interrupted");
    }
  }
}
