package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;

/** Stands for your code or an SDK. Like the SDKs, it tries twice more after a 429 or a 503. */
public final class Client {
  private static final int TRIES = 3;
  private static final int MOST_POLLS = 20;

  private final URI baseUri;
  private final String apiKey;

  public Client(URI baseUri, String apiKey) {
    this.baseUri = baseUri;
    this.apiKey = apiKey;
  }

  /** Returns the new sandbox's id. */
  public String create() {
    String reply =
        call("POST", "/v1/sandboxes", "{\"shape\":\"s-1vcpu-1gb\",\"rootfs\":\"devbox:1\"}");
    return reply.replaceFirst(".*?\"id\":\"([^\"]+)\".*", "$1");
  }

  public String run(String id, String script) {
    return call("POST", "/v1/sandboxes/" + id + "/exec", bash(script));
  }

  public String stream(String id, String script) {
    return call("POST", "/v1/sandboxes/" + id + "/exec?stream=true", bash(script));
  }

  /** Returns once the sandbox is paused. */
  public void pause(String id) {
    call("POST", "/v1/sandboxes/" + id + "/pause", "{}");
    for (int i = 0; i < MOST_POLLS; i++) {
      if (get("/v1/sandboxes/" + id).contains("\"status\":\"paused\"")) {
        return;
      }
    }
    throw new IllegalStateException("gave up waiting for the pause");
  }

  public void recharge(String id, long bytes) {
    call("POST", "/v1/sandboxes/" + id + "/bandwidth/recharge", "{\"add_bytes\":" + bytes + "}");
  }

  public void destroy(String id) {
    call("DELETE", "/v1/sandboxes/" + id, "");
  }

  public String get(String path) {
    return call("GET", path, "");
  }

  public String call(String method, String path, String json) {
    try {
      for (int attempt = 1; ; attempt++) {
        HttpURLConnection connection = send(method, path, json.getBytes(UTF_8));
        int status = connection.getResponseCode();
        String reply;
        try (InputStream body =
            status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
          reply = new String(body.readAllBytes(), UTF_8);
        }
        if (status < 400) {
          return reply;
        }
        if ((status != 429 && status != 503) || attempt == TRIES) {
          throw new IllegalStateException(status + " " + reply);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private HttpURLConnection send(String method, String path, byte[] body) throws IOException {
    var connection = (HttpURLConnection) baseUri.resolve(path).toURL().openConnection();
    connection.setRequestMethod(method);
    connection.setRequestProperty("X-Api-Key", apiKey);
    connection.setRequestProperty("Connection", "close");
    if (body.length > 0) {
      connection.setRequestProperty("Content-Type", "application/json");
      connection.setDoOutput(true);
      // Also keeps the JDK from sending a POST again by itself.
      connection.setFixedLengthStreamingMode(body.length);
      connection.getOutputStream().write(body);
    }
    return connection;
  }

  private static String bash(String script) {
    return "{\"cmd\":\"bash\",\"args\":[\"-c\",\"" + script + "\"]}";
  }
}
