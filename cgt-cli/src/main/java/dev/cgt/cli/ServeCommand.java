package dev.cgt.cli;

import com.google.gson.JsonObject;
import dev.cgt.files.InputException;
import dev.cgt.web.WebServer;
import java.util.List;

final class ServeCommand extends Subcommand {
  private static final String USUAL_PORT = "8080";

  ServeCommand() {
    super("serve", "Serve the page and the HTTP API.");
  }

  @Override
  void declare(Syntax syntax) {
    syntax
        .option("--port", "P", "Default: " + USUAL_PORT + ". With 0, any free port.")
        .option("--host", "ADDRESS", "Address to listen on. Default: 127.0.0.1, this machine only.")
        .repeatable("--allow-host", "NAME", "Another name that requests may use for this server.");
  }

  @Override
  Exit run(Invocation call) {
    String port = call.value("--port").orElse(USUAL_PORT);
    if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 65_535) {
      throw new InputException("--port must be from 0 to 65535, not " + InputException.quote(port));
    }
    String host = call.value("--host").orElse("127.0.0.1");
    if (host.isBlank()) {
      throw new InputException("--host needs an address, such as 127.0.0.1");
    }
    Terminal terminal = call.terminal();
    try (WebServer server =
        WebServer.start(
            call.selector(), host, Integer.parseInt(port), call.values("--allow-host"))) {
      if (!host.matches("localhost|::1|127\\.[\\d.]+")) {
        terminal.warnings(
            List.of(
                "Other machines can reach this server, and it has no login and no TLS. Put a proxy"
                    + " with both in front of it."));
      }
      if (call.wantsJson()) {
        JsonObject report = new JsonObject();
        report.addProperty("url", server.address().toString());
        terminal.json(report);
      } else {
        terminal.line("Serving on " + server.address() + " (Ctrl+C stops it)");
      }
      terminal.flush();
      Thread.currentThread().join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Exit.DONE;
  }
}
