package dev.createosemu.internal.http.server;

import java.util.Locale;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpHeaderValue;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Answers what Jetty cannot parse with an envelope, in place of its HTML page. An HTTP/2 preface
 * gets a 400 and a close, which is what makes newer SDKs fall back to HTTP/1.1.
 */
final class MalformedRequests implements Request.Handler {
  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    if (status == HttpStatus.UPGRADE_REQUIRED_426
        || status == HttpStatus.HTTP_VERSION_NOT_SUPPORTED_505) {
      status = HttpStatus.BAD_REQUEST_400;
    }
    response.setStatus(status);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, Exchange.JSON);
    response.getHeaders().put(HttpHeader.CONNECTION, HttpHeaderValue.CLOSE);
    Content.Sink.write(response, true, envelope(status), callback);
    return true;
  }

  static String envelope(int status) {
    String reason = HttpStatus.getMessage(status).toLowerCase(Locale.ROOT);
    return HttpStatus.isClientError(status)
        ? "{\"status\":\"fail\",\"data\":\"" + reason + "\"}"
        : "{\"status\":\"error\",\"message\":\"internal error\",\"code\":" + status + "}";
  }
}
