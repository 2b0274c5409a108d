package dev.cgt.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Options;
import dev.cgt.lab.Setting;
import dev.cgt.lab.table.Source;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A request's fields. An unknown one is refused, since a mistyped limit must not be ignored. */
final class Request {
  private static final Source.Allowance ALLOWANCE =
      new Source.Allowance(3, 30, Endpoints.MOST_ITEMS + 100);

  private final JsonObject fields;
  private final Options options;

  Request(JsonObject fields, Set<Setting> settings, Set<String> others) {
    this.fields = fields;
    fields.entrySet().removeIf(field -> field.getValue().isJsonNull());
    List<String> known =
        Stream.concat(others.stream(), settings.stream().map(Setting::key)).toList();
    for (String name : fields.keySet()) {
      if (!known.contains(name)) {
        throw new HttpProblem(
            400,
            "unknown field "
                + InputException.quote(name)
                + "; the fields are "
                + String.join(", ", known),
            name);
      }
    }
    options =
        new Options(
            settings.stream()
                .filter(setting -> has(setting.key()))
                .collect(
                    Collectors.toMap(
                        setting -> setting,
                        setting -> text(fields.get(setting.key()), setting.key()))));
  }

  static JsonObject ofQuery(Map<String, List<String>> parameters) {
    JsonObject fields = new JsonObject();
    parameters.forEach(
        (name, values) -> {
          if (values.size() != 1) {
            throw new HttpProblem(
                400,
                InputException.quote(name) + " must be given once, and properly encoded",
                name);
          }
          fields.addProperty(name, values.get(0));
        });
    return fields;
  }

  Options options() {
    return options;
  }

  boolean has(String name) {
    return fields.has(name);
  }

  /** Does work that depends on one field, and blames that field for bad input. */
  static <T> T about(String field, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException fault) {
      throw HttpProblem.of(fault, field);
    }
  }

  JsonObject object(String name) {
    if (fields.get(name) instanceof JsonObject object) {
      return object;
    }
    throw new HttpProblem(400, '"' + name + "\" is required, and must be an object", name);
  }

  List<String> texts(String name) {
    return elements(name).map(element -> text(element, name)).toList();
  }

  Source file(String name) {
    return file(object(name), name);
  }

  Optional<Source> optionalFile(String name) {
    return has(name) ? Optional.of(file(name)) : Optional.empty();
  }

  List<Source> files(String name) {
    return elements(name).map(element -> file(element, name)).toList();
  }

  private Stream<JsonElement> elements(String name) {
    return fields.get(name) instanceof JsonArray array
        ? array.asList().stream()
        : Stream.ofNullable(fields.get(name));
  }

  private static Source file(JsonElement element, String field) {
    if (!(element instanceof JsonObject file) || file.has("text") == file.has("base64")) {
      throw new HttpProblem(
          400,
          "a file is an object with either \"text\" or \"base64\", and perhaps a \"name\"",
          field);
    }
    try {
      byte[] bytes =
          file.has("text")
              ? text(file.get("text"), field).getBytes(UTF_8)
              : Base64.getDecoder()
                  .decode(CharMatcher.whitespace().removeFrom(text(file.get("base64"), field)));
      return about(
          field,
          () ->
              new Source(
                  file.has("name") ? text(file.get("name"), field) : field, bytes, ALLOWANCE));
    } catch (IllegalArgumentException e) {
      throw new HttpProblem(400, "the file is not valid base64", field);
    }
  }

  private static String text(JsonElement value, String field) {
    if (!value.isJsonPrimitive()) {
      throw new HttpProblem(
          400, '"' + field + "\" holds a list or object where a text or number belongs", field);
    }
    return value.getAsString();
  }
}
