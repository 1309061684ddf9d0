package dev.createosemu.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** An emulator on a manual clock, and a client for it. In JSON given here, ' stands for ". */
public final class Api implements AutoCloseable {
  public static final Instant START = Instant.parse("2026-06-28T12:00:00Z");

  private final Emulator emulator;
  private final Map<String, String> headers;

  public Api() {
    this(UnaryOperator.identity());
  }

  public Api(UnaryOperator<Settings.Builder> settings) {
    this(Emulator.start(settings.apply(manual()).build()));
  }

  public Api(Emulator emulator) {
    this(emulator, Map.of("X-Api-Key", "alice"));
  }

  private Api(Emulator emulator, Map<String, String> headers) {
    this.emulator = emulator;
    this.headers = headers;
  }

  public static Settings.Builder manual() {
    return Settings.builder().clockMode(ClockMode.MANUAL).clockStart(START).seed(1);
  }

  public Emulator emulator() {
    return emulator;
  }

  /** Starts again with other settings. */
  public void reset(UnaryOperator<Settings.Builder> settings) {
    emulator.reset(settings.apply(manual()).build());
  }

  public void useAutoClock() {
    reset(settings -> settings.clockMode(ClockMode.AUTO));
  }

  public void advance(long seconds) {
    emulator.clock().advance(Duration.ofSeconds(seconds));
  }

  /** Returns a client that also sends this header, or with a null value leaves it out. */
  public Api with(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.compute(name, (unused, old) -> value);
    return new Api(emulator, more);
  }

  public Api as(String key) {
    return with("X-Api-Key", key);
  }

  public Reply call(String call) {
    return call(call, new byte[0]);
  }

  public Reply call(String call, String json) {
    try (Wire wire = open(call, json)) {
      return wire.reply();
    }
  }

  public Reply call(String call, byte[] body) {
    try (Wire wire = open(call, body)) {
      return wire.reply();
    }
  }

  public Wire open(String call) {
    return open(call, new byte[0]);
  }

  public Wire open(String call, String json) {
    return with("Content-Type", "application/json")
        .open(call, json.replace('\'', '"').getBytes(UTF_8));
  }

  public Wire open(String call, byte[] body) {
    return new Wire(emulator.baseUri()).send(call, headers, body);
  }

  public Box create() {
    return create("");
  }

  /** Creates a devbox with 1 vCPU and 1 GiB, unless the extra fields say otherwise. */
  public Box create(String fields) {
    return box(tryCreate(fields).data().get("id").asText());
  }

  public Reply tryCreate(String fields) {
    String extra = fields.isEmpty() ? "" : "," + fields;
    return call("POST /v1/sandboxes", "{'shape':'s-1vcpu-1gb','rootfs':'devbox:1'" + extra + "}");
  }

  public Box box(String id) {
    return new Box(id);
  }

  @Override
  public void close() {
    emulator.close();
  }

  /** One sandbox. Its calls are written as {@code GET /metrics}, or just {@code GET}. */
  public final class Box {
    private final String id;

    private Box(String id) {
      this.id = id;
    }

    public String id() {
      return id;
    }

    public String route(String call) {
      String[] parts = (call + " ").split(" ", 2);
      return parts[0] + " /v1/sandboxes/" + id + parts[1].strip();
    }

    public Reply call(String call) {
      return Api.this.call(route(call));
    }

    public Reply call(String call, String json) {
      return Api.this.call(route(call), json);
    }

    public JsonNode get(String path) {
      return call("GET " + path).data();
    }

    public String status() {
      return get("").get("status").asText();
    }

    public void pause() {
      call("POST /pause").data();
      advance(3);
    }

    public void resume() {
      call("POST /resume").data();
      advance(1);
    }

    /** Forks this paused sandbox, and waits until the fork runs. */
    public Box fork() {
      Box fork = box(call("POST /fork").data().get("id").asText());
      advance(2);
      return fork;
    }

    public void upload(String path, String text) {
      Api.this.call(route("PUT /files?path=" + path), text.getBytes(UTF_8)).data();
    }

    /** Runs a bash script, and returns its {@code result}. */
    public JsonNode bash(String script) {
      try (Wire wire = start("POST /exec", script)) {
        return wire.reply().data().get("result");
      }
    }

    /** Runs a bash script that must succeed, and returns its stdout. */
    public String stdout(String script) {
      JsonNode result = bash(script);
      if (result.get("exit_code").asInt() != 0) {
        throw new AssertionError("the script failed: " + result);
      }
      return result.get("stdout").asText();
    }

    /** Returns once the script has started and its frames can be read. */
    public Wire stream(String script) {
      Wire wire = start("POST /exec?stream=true", script);
      wire.status();
      return wire;
    }

    /** Starts a bash script as a managed process, and returns its path under the sandbox. */
    public String spawn(String script) {
      try (Wire wire = start("POST /processes", script)) {
        return "/processes/" + wire.reply().data().get("process_id").asText();
      }
    }

    /** Returns all the output of a managed process that has ended. */
    public String outputOf(String process) {
      return call("GET " + process + "/connect")
          .text()
          .lines()
          .map(frame -> Base64.getDecoder().decode(Reply.parse(frame).path("data_base64").asText()))
          .map(bytes -> new String(bytes, UTF_8))
          .collect(Collectors.joining());
    }

    public Wire start(String call, String script) {
      ObjectNode body = Reply.JSON.createObjectNode().put("cmd", "bash");
      body.set("args", Reply.JSON.valueToTree(List.of("-c", script)));
      return with("Content-Type", "application/json")
          .open(route(call), body.toString().getBytes(UTF_8));
    }
  }
}
