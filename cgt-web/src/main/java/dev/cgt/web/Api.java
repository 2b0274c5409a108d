package dev.cgt.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableSet;
import com.google.common.io.Resources;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.cgt.api.Problem;
import dev.cgt.lab.Problems;
import dev.cgt.lab.Setting;
import dev.cgt.lab.report.Reports;
import dev.cgt.runner.Declined;
import dev.cgt.runner.Selection;
import dev.cgt.runner.Selector;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The routes, each with the fields that it takes and the workers that it runs on. */
final class Api implements AutoCloseable {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);
  private static final Duration LONGEST_WORK = Duration.ofSeconds(10);

  record Route(
      boolean isPost,
      String name,
      Set<Setting> settings,
      Set<String> others,
      Function<Context, byte[]> answer) {}

  private final Selector selector;
  private final Endpoints endpoints;
  private final Bodies bodies = new Bodies();
  // GET compare has workers of its own, so that no upload can hold it up.
  private final Workers comparing = new Workers(2, LONGEST_WAIT, LONGEST_WORK);
  private final Workers posting = new Workers(2, LONGEST_WAIT, LONGEST_WORK);
  private final Cache<String, byte[]> comparisons =
      CacheBuilder.newBuilder()
          .maximumWeight(8_000_000)
          .<String, byte[]>weigher((query, answer) -> query.length() + answer.length)
          .build();

  Api(Selector selector) {
    this.selector = selector;
    endpoints = new Endpoints(selector);
  }

  List<Route> routes() {
    return List.of(
        new Route(false, "compare", Setting.FOR_PROBLEM, Set.of(), this::compare),
        new Route(
            false, "schemes", Set.of(), Set.of(), context -> bytes(Reports.schemes(selector))),
        new Route(false, "openapi.json", Set.of(), Set.of(), context -> description()),
        post("compare", Setting.FOR_COMPARE, endpoints::compare, "samples"),
        post("design", Setting.FOR_DESIGN, endpoints::design, "samples"),
        post("import", Setting.FOR_IMPORT, endpoints::importMatrix, "matrix"),
        post("plates", Set.of(Setting.PLATE), endpoints::plates, "design"),
        post("pools", Setting.FOR_POOLS, endpoints::pools, "design", "items"),
        post(
            "decode",
            Setting.FOR_RESULTS,
            endpoints::decode,
            "design",
            "results",
            "positive",
            "failed",
            "retests",
            "retests-positive",
            "retests-negative"));
  }

  private Route post(
      String name,
      Set<Setting> settings,
      Function<Request, JsonObject> endpoint,
      String... otherFields) {
    Set<String> others = ImmutableSet.copyOf(otherFields);
    return new Route(
        true,
        name,
        settings,
        others,
        context -> {
          context.queryParamMap().keySet().stream()
              .findFirst()
              .ifPresent(
                  field -> {
                    throw new HttpProblem(
                        400, "a POST takes its fields in the body, not in the query", field);
                  });
          return bodies.with(
              context,
              body ->
                  posting.run(
                      () ->
                          bytes(
                              withoutFlags(
                                  endpoint.apply(
                                      new Request(Bodies.parse(body), settings, others))))));
        });
  }

  private static JsonObject withoutFlags(JsonObject report) {
    for (String field : List.of("reading", "notes", "warnings")) {
      if (report.get(field) instanceof JsonArray lines) {
        lines
            .asList()
            .replaceAll(line -> new JsonPrimitive(HttpProblem.withoutFlags(line.getAsString())));
      }
    }
    return report;
  }

  private byte[] compare(Context context) {
    String query = Strings.nullToEmpty(context.queryString());
    byte[] cached = comparisons.getIfPresent(query);
    if (cached != null) {
      return cached;
    }
    Request request =
        new Request(Request.ofQuery(context.queryParamMap()), Setting.FOR_PROBLEM, Set.of());
    Problem problem =
        Endpoints.problem(Problems.numberedSamples(request.options()), request.options());
    Selection selection = comparing.run(() -> selector.select(problem));
    byte[] answer = bytes(Reports.compare(selection, request.options(), List.of()));
    // A scheme that timed out under load may answer next time.
    if (selection.declined().stream().filter(Declined::isFault).count()
        == selector.loadFaults().size()) {
      comparisons.put(query, answer);
    }
    return answer;
  }

  private static byte[] bytes(JsonObject json) {
    return json.toString().getBytes(UTF_8);
  }

  private static byte[] description() {
    try {
      return Resources.toByteArray(Resources.getResource(Api.class, "openapi.json"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    comparing.close();
    posting.close();
  }
}
