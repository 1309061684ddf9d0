package dev.createosemu.junit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;

/**
 * The example's job runner, made to survive any one failure. It also uses a network, a recharge and
 * a pause. Each {@link PlantedBug} is an edit of this text.
 */
public final class CarefulJobRunner implements Callable<String> {
  private static final int TRIES = 3;
  private static final int MOST_POLLS = 20;

  private record Reply(int status, String text) {}

  private final URI baseUri;
  private final String apiKey;
  private final String job = "job-" + UUID.randomUUID().toString().substring(0, 8);
  private final String labels = "{\"job\":\"" + job + "\"}";

  public CarefulJobRunner(URI baseUri, String apiKey) {
    this.baseUri = baseUri;
    this.apiKey = apiKey;
  }

  /** Returns the script's output, and then the file that it wrote. */
  @Override
  public String call() throws IOException, InterruptedException {
    try {
      once("POST", "/v1/networks", "{\"name\":\"" + job + "\"}");
      return work("/v1/sandboxes/" + create());
    } finally {
      cleanUp();
    }
  }

  private String create() throws IOException {
    String body = "{\"shape\":\"s-1vcpu-1gb\",\"labels\":" + labels + "}";
    return valuesOf("id", retrying("POST", "/v1/sandboxes", body)).get(0);
  }

  private String work(String sandbox) throws IOException, InterruptedException {
    await(sandbox, "running");
    retrying("PUT", sandbox + "/files?path=/main.py", "import train");
    once("POST", sandbox + "/bandwidth/recharge", "{\"add_bytes\":9}");
    String frames = once("POST", sandbox + "/exec?stream=true", "{\"cmd\":\"python3\"}");
    if (!frames.contains("\"exit_code\":0")) {
      throw new IOException("the job did not finish: " + frames);
    }
    String result = retrying("GET", sandbox + "/files?path=/result", "");
    once("POST", sandbox + "/pause", "{}");
    await(sandbox, "paused");
    return String.join("", valuesOf("stdout", frames)) + result;
  }

  private void await(String sandbox, String status) throws IOException, InterruptedException {
    for (int poll = 0; poll < MOST_POLLS; poll++) {
      if (valuesOf("status", retrying("GET", sandbox, "")).contains(status)) {
        return;
      }
      Thread.sleep(poll / 2);
    }
    throw new IOException("the sandbox did not become " + status);
  }

  /** Finds the sandboxes by their label, since a create may have made one and lost its reply. */
  private void cleanUp() throws IOException {
    String list = retrying("GET", "/v1/sandboxes?labels=" + URLEncoder.encode(labels, UTF_8), "");
    for (String id : valuesOf("id", list)) {
      retrying("DELETE", "/v1/sandboxes/" + id, "");
    }
    retrying("DELETE", "/v1/networks/" + job, "");
  }

  /** For work that must not be done twice. */
  private String once(String method, String path, String body) throws IOException {
    return request(method, path, body, false);
  }

  private String retrying(String method, String path, String body) throws IOException {
    return request(method, path, body, true);
  }

  /** Tries again after a 503, and if the call may be repeated, after any failure of the service. */
  private String request(String method, String path, String body, boolean mayRepeat)
      throws IOException {
    for (int attempt = 1; ; attempt++) {
      Reply reply = send(method, path, body);
      if (reply.status / 100 == 2 || (reply.status == 404 && method.equals("DELETE"))) {
        return reply.text;
      }
      boolean isUnknown = reply.status == 0 || reply.status == 502;
      if (attempt == TRIES || !(reply.status == 503 || (isUnknown && mayRepeat))) {
        throw new IOException(reply.toString());
      }
    }
  }

  /** Returns the status 0 if no reply came, and of a stream that is cut what came of it. */
  private Reply send(String method, String path, String body) {
    int status = 0;
    var text = new ByteArrayOutputStream();
    try {
      var connection = (HttpURLConnection) baseUri.resolve(path).toURL().openConnection();
      connection.setRequestMethod(method);
      connection.setRequestProperty("X-Api-Key", apiKey);
      // A pooled connection can break by itself, which would be a failure that nobody injected.
      connection.setRequestProperty("Connection", "close");
      if (!body.isEmpty()) {
        connection.setRequestProperty("Content-Type", "application/json");
        connection.setDoOutput(true);
        // Also keeps the JDK from sending a POST again by itself.
        connection.setFixedLengthStreamingMode(body.length());
        connection.getOutputStream().write(body.getBytes(UTF_8));
      }
      status = connection.getResponseCode();
      try (InputStream in =
          status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
        in.transferTo(text);
      }
    } catch (IOException broken) {
      // The caller sees it in the status, or in the missing exit code.
    }
    return new Reply(status, text.toString(UTF_8));
  }

  private static List<String> valuesOf(String key, String json) {
    return Pattern.compile("\"" + key + "\":\"([^\"]*)\"")
        .matcher(json)
        .results()
        .map(found -> found.group(1))
        .toList();
  }
}
