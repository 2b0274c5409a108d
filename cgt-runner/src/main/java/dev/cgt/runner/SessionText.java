package dev.cgt.runner;

import com.google.common.base.Preconditions;
import com.google.common.base.Splitter;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.cgt.api.StoredDesign;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A saved session. Users keep these, so a change needs a new first line. */
record SessionText(StoredDesign design, String itemsHash, Map<Long, Session.Result> results) {
  private static final String FORMAT = "cgt-session-1";
  private static final int HEAD_LINES = 3;

  static String hash(Stream<String> texts) {
    Hasher hasher = Hashing.sha256().newHasher();
    texts.forEachOrdered(text -> hasher.putInt(text.length()).putUnencodedChars(text));
    return hasher.hash().toString();
  }

  /** The last line is a hash of the others, so that a lost or changed result is noticed. */
  String toText() {
    List<String> lines = new ArrayList<>(List.of(FORMAT, design.toText(), itemsHash));
    results.forEach((id, result) -> lines.add(id + " " + result.name()));
    lines.add(hash(lines.stream()));
    return String.join("\n", lines) + "\n";
  }

  static SessionText parse(String text) {
    List<String> lines =
        text.replace("\uFEFF", "")
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .toList();
    Preconditions.checkArgument(
        lines.indexOf(FORMAT) == 0, "this is not a saved session in the form %s", FORMAT);
    List<String> body = lines.subList(0, lines.size() - 1);
    Preconditions.checkArgument(
        hash(body.stream()).equals(lines.get(body.size())),
        "the saved session was changed or cut short");
    Map<Long, Session.Result> results = new TreeMap<>();
    for (String line : body.subList(HEAD_LINES, body.size())) {
      List<String> fields = Splitter.on(' ').splitToList(line);
      results.put(Long.valueOf(fields.get(0)), Session.Result.valueOf(fields.get(1)));
    }
    return new SessionText(StoredDesign.parse(body.get(1)), body.get(2), results);
  }
}
