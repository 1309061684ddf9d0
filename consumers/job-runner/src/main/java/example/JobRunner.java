package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs a Python script in a sandbox of its own, and returns the file that the script writes. */
public final class JobRunner {
  private static final String SCRIPT = "/job/main.py";
  private static final String RESULT = "/job/result.txt";
  private static final int TRIES = 3;
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final ObjectMapper JSON = new ObjectMapper();

  private final URI baseUri;
  private final String apiKey;

  public JobRunner(URI baseUri, String apiKey) {
    this.baseUri = baseUri;
    this.apiKey = apiKey;
  }

  /** Passes the script's output on as it comes, and destroys the sandbox whatever happens. */
  public String run(String script, Map<String, String> envs, Consumer<String> output)
      throws IOException, InterruptedException {
    String sandbox = "/v1/sandboxes/" + create(envs);
    try {
      call("PUT", sandbox + file(SCRIPT), "application/octet-stream", script);
      runPython(sandbox, output);
      return call("GET", sandbox + file(RESULT), "application/octet-stream", "");
    } finally {
      call("DELETE", sandbox, "application/json", "");
    }
  }

  private String create(Map<String, String> envs) throws IOException, InterruptedException {
    String body =
        JSON.writeValueAsString(Map.of("shape", "s-1vcpu-1gb", "rootfs", "devbox:1", "envs", envs));
    return JSON.readTree(call("POST", "/v1/sandboxes", "application/json", body))
        .requiredAt("/data/id")
        .asText();
  }

  private void runPython(String sandbox, Consumer<String> output)
      throws IOException, InterruptedException {
    String body = JSON.writeValueAsString(Map.of("cmd", "python3", "args", List.of(SCRIPT)));
    try (var frames =
        new BufferedReader(
            new InputStreamReader(
                open("POST", sandbox + "/exec?stream=true", "application/json", body), UTF_8))) {
      for (String line = frames.readLine(); line != null; line = frames.readLine()) {
        JsonNode frame = JSON.readTree(line);
        for (String stream : List.of("stdout", "stderr")) {
          if (frame.has(stream)) {
            output.accept(frame.get(stream).asText());
          }
        }
        if (frame.has("error")) {
          throw new IOException("the job was broken off: " + frame.get("error").asText());
        }
        if (frame.has("exit_code")) {
          if (frame.get("exit_code").asInt() != 0) {
            throw new IOException("the job exited with " + frame.get("exit_code"));
          }
          return;
        }
      }
    }
    throw new IOException("the job's output ended without an exit code");
  }

  private String call(String method, String path, String type, String body)
      throws IOException, InterruptedException {
    try (InputStream reply = open(method, path, type, body)) {
      return new String(reply.readAllBytes(), UTF_8);
    }
  }

  /** Tries again after a 503, as much later as the reply asks. */
  private InputStream open(String method, String path, String type, String body)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(baseUri.resolve(path))
            .headers("X-Api-Key", apiKey, "Content-Type", type)
            .method(method, BodyPublishers.ofString(body))
            .build();
    for (int attempt = 1; ; attempt++) {
      HttpResponse<InputStream> reply = HTTP.send(request, BodyHandlers.ofInputStream());
      if (reply.statusCode() < 300) {
        return reply.body();
      }
      try (InputStream refusal = reply.body()) {
        if (reply.statusCode() != 503 || attempt == TRIES) {
          throw new IOException(
              reply.statusCode() + " " + new String(refusal.readAllBytes(), UTF_8));
        }
      }
      Thread.sleep(1000 * reply.headers().firstValueAsLong("Retry-After").orElse(1));
    }
  }

  private static String file(String path) {
    return "/files?path=" + URLEncoder.encode(path, UTF_8);
  }
}
