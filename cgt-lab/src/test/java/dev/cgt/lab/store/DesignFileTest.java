package dev.cgt.lab.store;

import static dev.cgt.lab.Fixtures.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonObject;
import dev.cgt.files.Labels;
import dev.cgt.files.Samples;
import dev.cgt.lab.ControlWells;
import dev.cgt.lab.Fixtures;
import dev.cgt.lab.Json;
import dev.cgt.lab.Screen;
import dev.cgt.runner.Selector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignFileTest {
  private static final Selector SELECTOR = Selector.create();

  private final Screen screen =
      Fixtures.oneByOne(
          new Samples(Labels.of(List.of("007", "<b>")), List.of(), List.of("A1", "B1"), List.of()));
  private final JsonObject file = DesignFile.toJson(screen);

  private static Screen open(String text) {
    return DesignFile.open(
        "file", DesignFile.parse(Fixtures.bytes(text.getBytes(UTF_8))), () -> SELECTOR, spec -> {});
  }

  @Test
  void layoutAndTheOrderOfFieldsDoNotMatter() {
    file.add("d", file.remove("d"));
    Screen opened = open("\ufeff" + file + "\r\n");
    assertEquals(screen.items().names(), opened.items().names());
    assertEquals(screen.samples().wells(), opened.samples().wells());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "007","<b>"       | "<b>","007"       | altered
          "d":2             | "d":1             | altered
          "formatVersion":1 | "formatVersion":9 | newer format version 9
          "formatVersion":1 | "formatVersion":[]| damaged
          cgt-design        | other             | not a cgt design file
          "checksum"        | "check            | damaged
          """)
  void aChangedFileIsRefused(String from, String to, String cause) {
    assertRefused(cause, () -> open(file.toString().replace(from, to)));
  }

  @Test
  void anotherMatrixIsNoticedEvenUnderAValidChecksum() {
    file.add("matrix", Json.array(List.of("2", "1")));
    file.addProperty(Checksum.FIELD, Checksum.of(file));
    assertRefused("fingerprint does not match", () -> open(file.toString()));
  }

  @Test
  void aMissingSchemeIsNamed() {
    file.remove("matrix");
    file.addProperty("scheme", "far-away");
    file.addProperty(Checksum.FIELD, Checksum.of(file));
    assertRefused("needs the scheme 'far-away'", () -> open(file.toString()));
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path directory) throws IOException {
    Path path = Files.writeString(directory.resolve("design.json"), "old");
    assertRefused("--force", () -> SafeFile.write(path, false, out -> Json.write(file, out)));
    assertThrows(
        WriteFailure.class,
        () ->
            SafeFile.write(
                path,
                true,
                out -> {
                  Json.write(file, out);
                  throw new UncheckedIOException("disk full", new IOException());
                }));
    assertEquals("old", Files.readString(path));
    assertArrayEquals(new String[] {"design.json"}, directory.toFile().list());
  }

  @Test
  void onlyAFileWithControlWellsNeedsTheSecondVersion() {
    assertEquals(1, file.get("formatVersion").getAsInt());
    Screen reserving = screen.reserving(ControlWells.parse("h11=Positive, H12"));
    JsonObject second = DesignFile.toJson(reserving);
    assertEquals(2, second.get("formatVersion").getAsInt());
    assertEquals("H11=positive,H12=control", open(second.toString()).controls().toString());
  }
}
