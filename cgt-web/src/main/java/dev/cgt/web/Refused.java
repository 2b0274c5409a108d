package dev.cgt.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Setting;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request that gets an RFC 9457 problem document in place of its answer. */
final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(Refused.class);
  private static final Pattern FLAG =
      Pattern.compile(
          "(?<![\\w'-])(?:--samples|--item|"
              + Arrays.stream(Setting.values()).map(Setting::flag).collect(joining("|"))
              + ")(?![\\w-])");

  private final int status;
  private final @Nullable String field;

  Refused(int status, String detail) {
    this(status, detail, null);
  }

  Refused(int status, String detail, @Nullable String field) {
    super(detail, null, false, false);
    this.status = status;
    this.field = field;
  }

  static Refused busy() {
    return new Refused(503, "the server is busy; try again in a moment");
  }

  /** The field is the one being read, for a fault that names no setting of its own. */
  static Refused of(InputException fault, @Nullable String field) {
    return new Refused(
        400,
        withoutFlags(String.valueOf(fault.getMessage())),
        fault.setting().map(Setting::key).orElse(field));
  }

  static Refused of(Throwable thrown) {
    if (thrown instanceof Refused refused) {
      return refused;
    }
    if (thrown instanceof InputException fault) {
      return of(fault, null);
    }
    if (thrown instanceof OutOfMemoryError) {
      return busy();
    }
    // The message may quote a label, so only the type and the place are logged.
    LOG.error(
        "A request failed with {} at {}",
        thrown.getClass().getName(),
        Arrays.stream(thrown.getStackTrace()).limit(8).toList());
    return new Refused(500, "internal fault; the server's log says where");
  }

  /** Words a message for HTTP, where --target is the field "target". */
  static String withoutFlags(String message) {
    return FLAG.matcher(message)
        .replaceAll(
            flag ->
                '"' + flag.group().replaceFirst("-+", "").replaceFirst("^item$", "items") + '"');
  }

  void send(Context context) {
    JsonObject problem = new JsonObject();
    problem.addProperty("type", "about:blank");
    problem.addProperty("title", HttpStatus.forStatus(status).getMessage());
    problem.addProperty("status", status);
    problem.addProperty("detail", getMessage());
    if (field != null) {
      problem.addProperty("field", field);
    }
    if (status == 503) {
      context.header("Retry-After", "1");
    }
    context
        .status(status)
        .contentType("application/problem+json")
        .result(problem.toString().getBytes(UTF_8));
  }
}
