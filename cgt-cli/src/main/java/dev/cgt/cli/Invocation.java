package dev.cgt.cli;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Labels;
import dev.cgt.lab.Options;
import dev.cgt.lab.Samples;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.read.SampleSheet;
import dev.cgt.lab.store.DesignFile;
import dev.cgt.lab.store.SafeFile;
import dev.cgt.lab.table.Source;
import dev.cgt.runner.Selector;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;

/** One run of a subcommand: its arguments, and what it may ask for. */
final class Invocation {
  private final ParseResult arguments;
  private final Terminal terminal;
  private final Supplier<Selector> selector = Suppliers.memoize(this::loadSchemes);

  Invocation(ParseResult arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
  }

  Terminal terminal() {
    return terminal;
  }

  boolean has(String option) {
    return arguments.hasMatchedOption(option);
  }

  boolean wantsJson() {
    return has("--json");
  }

  List<String> values(String option) {
    return has(option) ? arguments.matchedOption(option).stringValues() : List.of();
  }

  Optional<String> value(String option) {
    return values(option).stream().findFirst();
  }

  /** Returns labels given as A,B. A label that holds a comma is taken whole if it exists. */
  List<String> labels(String option, Labels known) {
    return values(option).stream()
        .flatMap(
            text ->
                known.find(text).isPresent()
                    ? Stream.of(text)
                    : text.equalsIgnoreCase("none")
                        ? Stream.empty()
                        : Splitter.on(',').trimResults().omitEmptyStrings().splitToStream(text))
        .toList();
  }

  Options options() {
    Map<Setting, String> given = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      if (has(setting.flag())) {
        given.put(setting, value(setting.flag()).orElse(""));
      }
    }
    return new Options(given);
  }

  List<String> files() {
    return arguments.matchedPositionalsSet().stream()
        .flatMap(positional -> positional.stringValues().stream())
        .toList();
  }

  /** Reads a file, or the standard input if it is named -. */
  Source source(String name) {
    return source(name, Source.Allowance.USUAL);
  }

  private Source source(String name, Source.Allowance allowance) {
    try {
      return name.equals("-")
          ? Source.of("standard input", terminal.in(), allowance)
          : Source.of(path(name), allowance);
    } catch (IOException e) {
      throw new InputException("cannot read the standard input: " + e.getMessage(), e);
    }
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(
          InputException.quote(name) + " is not a valid path in this locale; try a UTF-8 one", e);
    }
  }

  Samples samples(List<String> notes) {
    return SampleSheet.readOrCount(value("--samples").map(this::source), options(), notes);
  }

  /** Opens the design file, which is the first argument. */
  Screen screen() {
    String name = files().get(0);
    return DesignFile.open(
        name, DesignFile.parse(source(name, Source.Allowance.DESIGN_FILE)), selector(), spec -> {});
  }

  /** Returns the file to write, once it is known that it may be written and is not an input. */
  Optional<Path> output() {
    Optional<Path> output = value("-o").map(Invocation::path);
    output.ifPresent(
        path -> {
          if (Stream.of(files(), values("--samples"), values("--retests"))
              .flatMap(List::stream)
              .anyMatch(input -> isSameFile(path(input), path))) {
            throw new InputException(path + " is also read by this command; write to another file");
          }
          SafeFile.checkWritable(path, has("--force"));
        });
    return output;
  }

  private static boolean isSameFile(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException missing) {
      return false;
    }
  }

  void write(Path path, Consumer<Writer> content) {
    SafeFile.write(path, has("--force"), content);
  }

  Selector selector() {
    return selector.get();
  }

  private Selector loadSchemes() {
    Selector.Builder builder = Selector.builder();
    for (String directory : values("--plugins")) {
      if (!Files.isDirectory(path(directory))) {
        throw new InputException("--plugins: there is no directory " + directory);
      }
      builder.addPluginDirectory(path(directory));
    }
    return builder.build();
  }
}
