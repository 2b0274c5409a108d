package dev.cgt.runner;

import com.google.common.base.Preconditions;
import com.google.common.base.Splitter;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.cgt.api.Assay;
import dev.cgt.api.CtModel;
import dev.cgt.api.Problem;
import dev.cgt.api.StoredDesign;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A saved session. Users keep these, so a change needs a new first line. Version 2 adds a line for
 * the model, Cts and repeats, and is written only for a session that has one of them.
 */
record SessionText(
    StoredDesign design,
    String itemsHash,
    Optional<Problem> model,
    Map<Long, SessionResults.Entry> results) {
  private static final String FIRST_FORMAT = "cgt-session-1";
  private static final String FORMAT = "cgt-session-2";
  private static final String MODEL = "assay ";
  private static final int HEAD_LINES = 3;

  static String hash(Stream<String> texts) {
    Hasher hasher = Hashing.sha256().newHasher();
    texts.forEachOrdered(text -> hasher.putInt(text.length()).putUnencodedChars(text));
    return hasher.hash().toString();
  }

  /** The last line is a hash of the others, so that a lost or changed result is noticed. */
  String toText(long firstRepeat) {
    boolean plain =
        model.isEmpty()
            && results.entrySet().stream()
                .allMatch(one -> one.getKey() < firstRepeat && one.getValue().ct().isEmpty());
    List<String> lines =
        new ArrayList<>(List.of(plain ? FIRST_FORMAT : FORMAT, design.toText(), itemsHash));
    model.map(SessionText::modelLine).ifPresent(lines::add);
    results.forEach(
        (id, entry) ->
            lines.add(
                id
                    + " "
                    + entry.result().name()
                    + (entry.ct().isPresent() ? " " + entry.ct().getAsDouble() : "")));
    lines.add(hash(lines.stream()));
    return String.join("\n", lines) + "\n";
  }

  private static String modelLine(Problem problem) {
    Assay assay = problem.assay().orElseThrow();
    return MODEL
        + assay.sensitivity()
        + " "
        + assay.specificity()
        + " "
        + problem.prevalence().orElseThrow()
        + " "
        + problem.minDetection()
        + assay.ctModel().map(cts -> " " + cts.toText()).orElse("");
  }

  private static Problem parseModel(String line, BigInteger items) {
    List<String> fields = Splitter.on(' ').limit(6).splitToList(line);
    Assay assay = Assay.of(Double.parseDouble(fields.get(1)), Double.parseDouble(fields.get(2)));
    // Only the rate matters to a decoder, so d is worked out for one item.
    return Problem.builder(1)
        .prevalence(Double.parseDouble(fields.get(3)), 0.5)
        .items(items)
        .minDetection(Double.parseDouble(fields.get(4)))
        .assay(fields.size() > 5 ? assay.withCtModel(CtModel.parse(fields.get(5))) : assay)
        .build();
  }

  static SessionText parse(String text) {
    List<String> lines =
        text.replace("\uFEFF", "")
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .toList();
    Preconditions.checkArgument(
        lines.indexOf(FORMAT) == 0 || lines.indexOf(FIRST_FORMAT) == 0,
        "this is not a saved session in the form %s or %s",
        FIRST_FORMAT,
        FORMAT);
    List<String> body = lines.subList(0, lines.size() - 1);
    Preconditions.checkArgument(
        hash(body.stream()).equals(lines.get(body.size())),
        "the saved session was changed or cut short");
    StoredDesign design = StoredDesign.parse(body.get(1));
    Optional<Problem> model = Optional.empty();
    Map<Long, SessionResults.Entry> results = new TreeMap<>();
    for (String line : body.subList(HEAD_LINES, body.size())) {
      List<String> fields = Splitter.on(' ').splitToList(line);
      if (line.startsWith(MODEL)) {
        model = Optional.of(parseModel(line, design.spec().items()));
      } else {
        results.put(
            Long.valueOf(fields.get(0)),
            new SessionResults.Entry(
                Session.Result.valueOf(fields.get(1)),
                fields.size() > 2
                    ? OptionalDouble.of(Double.parseDouble(fields.get(2)))
                    : OptionalDouble.empty()));
      }
    }
    return new SessionText(design, body.get(2), model, results);
  }
}
