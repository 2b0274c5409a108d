package dev.cgt.lab.store;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.TreeMap;

/**
 * A hash of a design file's values, which guards what the fingerprint cannot: labels, d and the
 * guarantee. Layout and the order of fields do not count. It detects accidents, not forgery.
 */
final class Checksum {
  static final String FIELD = "checksum";

  private Checksum() {}

  static String of(JsonObject file) {
    Hasher hasher = Hashing.sha256().newHasher();
    new TreeMap<>(file.asMap())
        .forEach(
            (name, value) -> {
              if (!name.equals(FIELD)) {
                addText(hasher, name);
                add(hasher, value);
              }
            });
    return "sha256:" + hasher.hash();
  }

  private static void add(Hasher hasher, JsonElement value) {
    if (value instanceof JsonObject object) {
      hasher.putChar('{').putInt(object.size());
      new TreeMap<>(object.asMap())
          .forEach(
              (name, member) -> {
                addText(hasher, name);
                add(hasher, member);
              });
    } else if (value instanceof JsonArray array) {
      hasher.putChar('[').putInt(array.size());
      array.forEach(element -> add(hasher, element));
    } else {
      addText(hasher, value.isJsonNull() ? "" : value.getAsString());
    }
  }

  private static void addText(Hasher hasher, String text) {
    hasher.putChar('"').putInt(text.length()).putUnencodedChars(text);
  }
}
