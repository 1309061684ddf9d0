package dev.createosemu.junit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A job runner that is careful, but for one planted bug. */
final class PlantedRunner {
  static final String RESULT = "training done 0.93";

  private static final int TRIES = 3;
  private static final int MOST_POLLS = 20;

  enum Bug {
    NONE,
    GIVES_UP_ON_A_LOST_CREATE,
    DESTROYS_ONLY_THE_LAST_CREATE,
    CLEANS_UP_ONLY_AFTER_SUCCESS,
    TRIES_A_DELETE_ONCE,
    TRIES_A_DELETE_ONCE_AFTER_A_FAILURE,
    KEEPS_THE_NETWORK_AFTER_A_FAILURE,
    RETRIES_A_RECHARGE,
    RETRIES_THE_COMMAND,
    TAKES_A_CUT_STREAM_FOR_WHOLE,
    TAKES_AN_ERROR_FOR_THE_RESULT,
    POLLS_FOR_EVER
  }

  private record Reply(int status, String text) {}

  private final URI baseUri;
  private final String apiKey;
  private final Bug bug;
  private final String job = "job-" + UUID.randomUUID().toString().substring(0, 8);
  private final String labels = "{\"job\":\"" + job + "\"}";

  PlantedRunner(Emulator emulator, Bug bug) {
    this.baseUri = emulator.baseUri();
    this.apiKey = emulator.apiKey();
    this.bug = bug;
  }

  static void stubPython(Emulator emulator) {
    emulator.stub(
        CommandStub.of("python3")
            .writesFile("/result", "0.93")
            .prints("training ")
            .takes(Duration.ofSeconds(2))
            .prints("done "));
  }

  /** Returns the script's output, and then the file that it wrote. */
  String run() throws IOException, InterruptedException {
    String id = null;
    boolean succeeded = false;
    try {
      call("POST", "/v1/networks", "{\"name\":\"" + job + "\"}", false);
      id = create();
      String result = work("/v1/sandboxes/" + id);
      succeeded = true;
      return result;
    } finally {
      if (succeeded || bug != Bug.CLEANS_UP_ONLY_AFTER_SUCCESS) {
        cleanUp(id, succeeded);
      }
    }
  }

  private String create() throws IOException {
    String body = "{\"shape\":\"s-1vcpu-1gb\",\"labels\":" + labels + "}";
    boolean repeats = bug != Bug.GIVES_UP_ON_A_LOST_CREATE;
    return valuesOf("id", call("POST", "/v1/sandboxes", body, repeats)).get(0);
  }

  private String work(String sandbox) throws IOException, InterruptedException {
    await(sandbox, "running");
    call("PUT", sandbox + "/files?path=/main.py", "import train", true);
    call(
        "POST",
        sandbox + "/bandwidth/recharge",
        "{\"add_bytes\":9}",
        bug == Bug.RETRIES_A_RECHARGE);
    String frames =
        call(
            "POST",
            sandbox + "/exec?stream=true",
            "{\"cmd\":\"python3\"}",
            bug == Bug.RETRIES_THE_COMMAND);
    if (!frames.contains("\"exit_code\":0") && bug != Bug.TAKES_A_CUT_STREAM_FOR_WHOLE) {
      throw new IOException("the job did not finish: " + frames);
    }
    String download = sandbox + "/files?path=/result";
    String result =
        bug == Bug.TAKES_AN_ERROR_FOR_THE_RESULT
            ? send("GET", download, "").text()
            : call("GET", download, "", true);
    call("POST", sandbox + "/pause", "{}", false);
    await(sandbox, "paused");
    return String.join("", valuesOf("stdout", frames)) + result;
  }

  private void await(String sandbox, String status) throws IOException, InterruptedException {
    for (int i = 0; i < MOST_POLLS || bug == Bug.POLLS_FOR_EVER; i++) {
      if (valuesOf("status", call("GET", sandbox, "", true)).contains(status)) {
        return;
      }
      Thread.sleep(i < MOST_POLLS ? 0 : 50);
    }
    throw new IOException("the sandbox did not become " + status);
  }

  /** Finds the sandboxes by their label, since a create may have made one and lost its reply. */
  private void cleanUp(String id, boolean succeeded) throws IOException {
    boolean trustsReplies =
        bug == Bug.GIVES_UP_ON_A_LOST_CREATE || bug == Bug.DESTROYS_ONLY_THE_LAST_CREATE;
    List<String> ids =
        trustsReplies
            ? Stream.ofNullable(id).toList()
            : valuesOf(
                "id",
                call("GET", "/v1/sandboxes?labels=" + URLEncoder.encode(labels, UTF_8), "", true));
    boolean triesOnce =
        bug == Bug.TRIES_A_DELETE_ONCE
            || (bug == Bug.TRIES_A_DELETE_ONCE_AFTER_A_FAILURE && !succeeded);
    for (String each : ids) {
      if (triesOnce) {
        send("DELETE", "/v1/sandboxes/" + each, "");
      } else {
        call("DELETE", "/v1/sandboxes/" + each, "", true);
      }
    }
    if (succeeded || bug != Bug.KEEPS_THE_NETWORK_AFTER_A_FAILURE) {
      call("DELETE", "/v1/networks/" + job, "", true);
    }
  }

  /** Tries again after a 503, and if the call may be repeated, after any failure of the service. */
  private String call(String method, String path, String body, boolean mayRepeat)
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
