package dev.createosemu.conformance;

import static dev.createosemu.testing.Reply.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.createosemu.testing.OpenApi;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Plays one conformance case against an emulator. */
final class Scenario {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
  private static final Pattern REPEAT = Pattern.compile("(?s)<repeat:(\\d+):(.+)>");
  private static final int MOST_POLLS = 600;

  private final URI base;
  private final Map<String, JsonNode> saved = new HashMap<>();
  private String where = "reset";

  Scenario(URI base) {
    this.base = base;
  }

  void run(JsonNode testCase) throws IOException {
    ObjectNode settings = JSON.createObjectNode();
    settings.putObject("clock").put("mode", "manual").put("start", "2026-06-28T12:00:00Z");
    if (testCase.has("settings")) {
      JSON.updateValue(settings, testCase.get("settings"));
    }
    call(success("POST /_emulator/reset").set("json", settings));
    int number = 0;
    for (JsonNode raw : testCase.get("steps")) {
      where = "%s, step %d: %.200s".formatted(testCase.get("name").asText(), ++number, raw);
      perform(substitute(raw));
    }
  }

  private void perform(JsonNode step) {
    String key = step.path("key").asText("alice");
    if (step.has("call")) {
      call(step);
    } else if (step.has("sandbox")) {
      ObjectNode create = success("POST /v1/sandboxes").put("key", key);
      ObjectNode body =
          create.putObject("json").put("shape", "s-1vcpu-1gb").put("rootfs", "devbox:1");
      step.path("json").properties().forEach(field -> body.set(field.getKey(), field.getValue()));
      saved.put(step.get("sandbox").asText(), call(create).data().get("id"));
    } else if (step.has("advance")) {
      advance(step.get("advance").asDouble());
    } else {
      until(step.get("until").asText(), success("GET " + step.get("get").asText()).put("key", key));
    }
  }

  private void advance(double seconds) {
    ObjectNode step = success("POST /_emulator/clock/advance");
    step.putObject("json").put("seconds", seconds);
    call(step);
  }

  private void until(String status, JsonNode poll) {
    for (int i = 0; i < MOST_POLLS; i++) {
      if (call(poll).data().get("status").asText().equals(status)) {
        return;
      }
      advance(1);
    }
    fail("%s: never became %s", where, status);
  }

  private Reply call(JsonNode step) {
    Reply reply = send(step);
    assertThat(reply.status())
        .as("%s gave %.300s", where, reply)
        .isEqualTo(step.get("status").asInt());
    List<String> differences =
        new ArrayList<>(OpenApi.violations(step.get("call").asText(), reply));
    for (String view : List.of("expect", "text", "stream", "reply_headers")) {
      if (step.has(view)) {
        differences.addAll(Patterns.differences(step.get(view), view(view, reply), view));
      }
    }
    assertThat(differences).as(where).isEmpty();
    for (var save : step.path("save").properties()) {
      String pointer = "/" + save.getValue().asText().replace('.', '/');
      saved.put(save.getKey(), reply.json().requiredAt(pointer));
    }
    return reply;
  }

  private Reply send(JsonNode step) {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.put("X-Api-Key", step.has("key") ? step.get("key").textValue() : "alice");
    String body = "";
    if (step.has("json") || step.has("body")) {
      headers.put(
          "Content-Type", step.has("json") ? "application/json" : "application/octet-stream");
      body = step.has("json") ? asPythonWrites(step.get("json")) : step.get("body").asText();
    }
    step.path("headers")
        .properties()
        .forEach(each -> headers.put(each.getKey(), each.getValue().textValue()));
    headers.values().removeIf(value -> value == null);
    try (var wire = new Wire(base)) {
      return wire.send(step.get("call").asText(), headers, body.getBytes(UTF_8)).reply();
    }
  }

  /** Cases about the size limit count on the spaces and escapes that the other runner sends. */
  private static String asPythonWrites(JsonNode json) {
    var spaces = Separators.Spacing.AFTER;
    var separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(spaces)
            .withObjectEntrySpacing(spaces)
            .withArrayValueSpacing(spaces)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    var oneLine =
        new DefaultPrettyPrinter(separators).withObjectIndenter(null).withArrayIndenter(null);
    try {
      return JSON.writer(oneLine).with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode view(String name, Reply reply) {
    return switch (name) {
      case "expect" -> reply.json();
      case "text" -> TextNode.valueOf(reply.text());
      case "reply_headers" -> JSON.valueToTree(reply.headers());
      default -> streamView(reply.frames());
    };
  }

  private static JsonNode streamView(List<JsonNode> frames) {
    ObjectNode view = JSON.createObjectNode();
    view.putArray("frames").addAll(frames);
    view.set("last", frames.isEmpty() ? null : frames.get(frames.size() - 1));
    for (String output : List.of("stdout", "stderr")) {
      view.put(output, String.join("", frames.stream().map(f -> f.path(output).asText()).toList()));
    }
    return view;
  }

  private JsonNode substitute(JsonNode node) {
    if (node.isObject()) {
      ObjectNode copy = JSON.createObjectNode();
      for (var field : node.properties()) {
        copy.set(
            substitute(TextNode.valueOf(field.getKey())).asText(), substitute(field.getValue()));
      }
      return copy;
    }
    if (node.isArray()) {
      return JSON.createArrayNode().addAll(node.valueStream().map(this::substitute).toList());
    }
    return node.isTextual() ? substitute(node.asText()) : node;
  }

  private JsonNode substitute(String text) {
    Matcher repeat = REPEAT.matcher(text);
    if (repeat.matches()) {
      return TextNode.valueOf(repeat.group(2).repeat(Integer.parseInt(repeat.group(1))));
    }
    Matcher variable = VARIABLE.matcher(text);
    if (variable.matches() && saved.containsKey(variable.group(1))) {
      return saved.get(variable.group(1));
    }
    return TextNode.valueOf(
        variable.replaceAll(
            each ->
                Matcher.quoteReplacement(
                    saved.getOrDefault(each.group(1), TextNode.valueOf(each.group())).asText())));
  }

  private static ObjectNode success(String call) {
    return JSON.createObjectNode().put("call", call).put("status", 200);
  }
}
