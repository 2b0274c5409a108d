package dev.cgt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.io.Resources;
import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PaperCountsTest {
  @Test
  void compareGivesEveryCountThatThePaperPrints() throws IOException {
    Map<String, Run> runs = new HashMap<>();
    int checked = 0;
    for (String line :
        Iterables.skip(Resources.readLines(Resources.getResource("paper-counts.txt"), UTF_8), 1)) {
      List<String> words = Splitter.on(' ').splitToList(line);
      for (String cell : words.subList(2, words.size())) {
        List<String> sizeAndTests = Splitter.on('=').splitToList(cell);
        Run run =
            runs.computeIfAbsent(
                "compare --json -d " + words.get(1) + " -n " + sizeAndTests.get(0),
                command -> Run.in(Path.of("."), command).expect(0));
        assertEquals(
            List.of(sizeAndTests.get(1)),
            run.json().getAsJsonArray("candidates").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(candidate -> candidate.get("scheme").getAsString().equals(words.get(0)))
                .map(candidate -> candidate.get("tests").getAsString())
                .toList(),
            words.get(0) + " d=" + words.get(1) + " " + cell);
        checked++;
      }
    }
    assertEquals(171, checked);
  }
}
