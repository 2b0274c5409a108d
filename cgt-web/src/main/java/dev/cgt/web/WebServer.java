package dev.cgt.web;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import dev.cgt.files.InputException;
import dev.cgt.runner.Selector;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The HTTP API and the page. It keeps nothing between requests but recent comparisons. */
public final class WebServer implements AutoCloseable {
  static final String API = "/api/v1/";
  private static final int THREADS = 128;
  private static final String CONTENT_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final Api api;
  private final HostCheck hosts;
  private final String host;
  private final Javalin app;

  private WebServer(Selector selector, String host, List<String> otherNames) {
    this.host = host;
    api = new Api(selector);
    hosts = new HostCheck(host, otherNames);
    app = Javalin.create(this::configure);
  }

  /** Listens on a port, or on any free one if it is 0. Requests may also use the other names. */
  public static WebServer start(Selector selector, String host, int port, List<String> otherNames) {
    WebServer server = new WebServer(selector, host, otherNames);
    try {
      server.app.start(host, port);
      return server;
    } catch (JavalinException e) {
      server.close();
      throw new InputException(
          "cannot listen on "
              + host
              + " port "
              + port
              + " ("
              + Throwables.getRootCause(e).getMessage()
              + "); choose another with --port or --host",
          e);
    }
  }

  private void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.jetty.threadPool = new QueuedThreadPool(THREADS);
    config.http.prefer405over404 = true;
    config.staticFiles.add("/dev/cgt/web/page");
    config.routes.before(this::guard);
    config.jetty.modifyServer(server -> server.setErrorHandler(new JettyProblems()));
    for (Api.Route route : api.routes()) {
      // Left to itself, the server would answer any HEAD with 200.
      for (HandlerType method : methodsOf(route)) {
        config.routes.addHttpHandler(
            method, API + route.name(), context -> send(route.answer().apply(context), context));
      }
    }
    config.routes.exception(
        HttpResponseException.class, (e, context) -> noRoute(e.getStatus(), context));
    config.routes.exception(Exception.class, (e, context) -> HttpProblem.of(e).send(context));
  }

  /** Javalin would copy a result through a new buffer, which is larger than most answers. */
  private static void send(byte[] answer, Context context) throws IOException {
    context.contentType("application/json").outputStream().write(answer);
  }

  private static List<HandlerType> methodsOf(Api.Route route) {
    return route.isPost() ? List.of(HandlerType.POST) : List.of(HandlerType.GET, HandlerType.HEAD);
  }

  private void noRoute(int status, Context context) {
    if (status == 405) {
      context.header(
          "Allow",
          api.routes().stream()
              .filter(route -> context.path().replaceFirst("/$", "").equals(API + route.name()))
              .flatMap(route -> methodsOf(route).stream())
              .map(HandlerType::name)
              .collect(joining(", ")));
    }
    new HttpProblem(status, "there is no such route or method; " + API + "openapi.json lists them")
        .send(context);
  }

  private void guard(Context context) {
    context
        .header("Content-Security-Policy", CONTENT_POLICY)
        .header("X-Content-Type-Options", "nosniff")
        .header("Referrer-Policy", "no-referrer")
        .header("Cache-Control", "no-store");
    hosts.check(context.header("Host"));
  }

  public URI address() {
    return URI.create("http://" + HostAndPort.fromParts(host, app.port()) + "/");
  }

  @Override
  public void close() {
    app.stop();
    api.close();
  }
}
