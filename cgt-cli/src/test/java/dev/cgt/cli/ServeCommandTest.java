package dev.cgt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ServeCommandTest {
  @ParameterizedTest
  @ValueSource(strings = {"--json=false", "--json"})
  void itPrintsItsAddressAndServesUntilItIsStopped(String form) throws Exception {
    CompletableFuture<String> announced = new CompletableFuture<>();
    StringWriter out =
        new StringWriter() {
          @Override
          public void flush() {
            announced.complete(toString());
          }
        };
    StringWriter err = new StringWriter();
    Main main = new Main(new Terminal(InputStream.nullInputStream(), out, err, false));
    FutureTask<Exit> serving = new FutureTask<>(() -> main.run("serve", "--port", "0", form));
    Thread thread = new Thread(serving);
    thread.start();

    Matcher address = Pattern.compile("http://127\\.0\\.0\\.1:\\d+").matcher(announced.get());
    assertTrue(address.find(), out::toString);
    URI page = URI.create(address.group() + "/");
    try {
      assertEquals(200, statusOf(page));
    } finally {
      thread.interrupt();
    }
    assertEquals(Exit.DONE, serving.get(), err::toString);
    assertEquals("", err.toString());
    assertThrows(IOException.class, () -> statusOf(page));
  }

  private static int statusOf(URI page) throws IOException, InterruptedException {
    return HttpClient.newHttpClient()
        .send(HttpRequest.newBuilder(page).build(), HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }

  @Test
  void aBadAddressIsNamed() {
    assertTrue(Run.in(Path.of("."), "serve --host", " ").expect(2).err().contains("--host"));
  }
}
