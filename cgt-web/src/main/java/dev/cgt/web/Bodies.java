package dev.cgt.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.io.ByteStreams;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.cgt.files.Numerals;
import io.javalin.http.Context;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/** Takes in request bodies, within a limit on each and a budget for all that are held at once. */
final class Bodies {
  static final int MOST_BYTES = 4_000_000;
  // Small bodies need no budget, so that slow large uploads cannot shut them out.
  private static final int SMALL = 100_000;
  private static final int MOST_VALUES = 450_000;
  private static final int DEEPEST = 8;

  private final Semaphore budget = new Semaphore(6 * MOST_BYTES);

  <T> T with(Context context, Function<byte[], T> use) {
    long declared = context.req().getContentLengthLong();
    if (declared > MOST_BYTES) {
      throw tooLarge();
    }
    if (!Strings.nullToEmpty(context.contentType())
        .toLowerCase(Locale.ROOT)
        .startsWith("application/json")) {
      throw new HttpProblem(415, "send the body as application/json", "Content-Type");
    }
    int reserved = declared < 0 ? MOST_BYTES : declared > SMALL ? (int) declared : 0;
    if (!budget.tryAcquire(reserved)) {
      throw HttpProblem.busy();
    }
    try {
      byte[] body = read(context.req().getInputStream(), declared);
      if (body.length > MOST_BYTES) {
        throw tooLarge();
      }
      return use.apply(body);
    } catch (IOException e) {
      throw new HttpProblem(400, "the body did not arrive whole", "body");
    } finally {
      budget.release(reserved);
    }
  }

  /** Reading a stated length into one array spares a copy of every large body. */
  private static byte[] read(InputStream stream, long declared) throws IOException {
    if (declared < 0) {
      return stream.readNBytes(MOST_BYTES + 1);
    }
    byte[] body = new byte[(int) declared];
    ByteStreams.readFully(stream, body);
    return body;
  }

  private static HttpProblem tooLarge() {
    return new HttpProblem(
        413,
        "a request is limited to 4 MB and "
            + Numerals.grouped(MOST_VALUES)
            + " values; use the cgt command for larger files",
        "body");
  }

  static JsonObject parse(byte[] body) {
    try {
      checkShape(reader(body));
      return JsonParser.parseReader(reader(body)).getAsJsonObject();
    } catch (IOException | JsonParseException | IllegalStateException e) {
      throw new HttpProblem(
          400, "the body must be one JSON object in UTF-8, with no field repeated", "body");
    }
  }

  private static JsonReader reader(byte[] body) {
    JsonReader reader =
        new JsonReader(new InputStreamReader(new ByteArrayInputStream(body), UTF_8.newDecoder()));
    reader.setStrictness(Strictness.STRICT);
    reader.setNestingLimit(DEEPEST);
    return reader;
  }

  /** A tree takes many times the room of its text, so the values are counted before it is built. */
  private static void checkShape(JsonReader reader) throws IOException {
    Set<String> fields = new HashSet<>();
    for (int values = 0; reader.peek() != JsonToken.END_DOCUMENT; values++) {
      if (values > MOST_VALUES) {
        throw tooLarge();
      }
      switch (reader.peek()) {
        case BEGIN_ARRAY -> reader.beginArray();
        case END_ARRAY -> reader.endArray();
        case BEGIN_OBJECT -> reader.beginObject();
        case END_OBJECT -> reader.endObject();
        case NAME -> {
          if (reader.nextName().length() > 100 || !fields.add(reader.getPath())) {
            throw new IOException("a field is repeated or overlong");
          }
        }
        default -> reader.skipValue();
      }
    }
  }
}
