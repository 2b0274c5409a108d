package dev.cgt.web;

import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Words the requests that are refused before any route sees them, such as those with overlong
 * headers.
 */
final class JettyProblems implements Request.Handler {
  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, HttpProblem.TYPE);
    String detail =
        status == 414 || status == 431
            ? "the address or the headers are too long; send large inputs in a POST's body"
            : "the request could not be read";
    response.write(true, ByteBuffer.wrap(new HttpProblem(status, detail).body()), callback);
    return true;
  }
}
