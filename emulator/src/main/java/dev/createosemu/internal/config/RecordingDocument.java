package dev.createosemu.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.text.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A {@link Recording} as JSON, under the key {@code recording} of a config file. Each event has a
 * checksum, and so has each list, so that damage is refused with its place.
 */
public final class RecordingDocument {
  static final String KEY = "recording";

  /** Longer text is compressed, as binary data is: nobody reads it in a diff. */
  private static final int LONGEST_PLAIN = 1 << 20;

  private static final int PACKED_LINE = 1 << 16;
  private static final String PACKED = "gzip_base64";
  private static final String CHECK = "check";
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Map<String, Kind> KINDS =
      Stream.of(Kind.values()).collect(Collectors.toMap(Kind::key, kind -> kind));

  private RecordingDocument() {}

  /** Writes a whole config file, with one event on each line, but for text of several lines. */
  public static void write(Recording recording, Writer out) throws IOException {
    out.write("{\n  \"version\": 2,\n  \"recording\": {\n");
    ObjectNode head = NODES.objectNode().put("salt", recording.salt());
    recording.varying().forEach(head.putArray("varying")::add);
    out.write(
        "    \"salt\": "
            + head.get("salt")
            + ",\n    \"varying\": "
            + head.get("varying")
            + ",\n    \"machines\": [");
    var checks = new StringBuilder();
    for (Recording.History history : recording.histories()) {
      out.write(checks.isEmpty() ? "\n" : ",\n");
      checks.append(write(history, out));
    }
    out.write("\n    ],\n    \"check\": \"" + checkOf(head, checks) + "\"\n  }\n}\n");
  }

  /** Reads the value of the key, as settings keep it. */
  public static Recording read(String json) {
    return read(treeOf(json));
  }

  static Value treeOf(String json) {
    return new Value(Documents.ofRecording(json), KEY, true);
  }

  /** Returns the value as settings keep it, or refuses it. */
  static String checked(Value value) {
    read(value);
    return value.node().toString();
  }

  private static String write(Recording.History history, Writer out) throws IOException {
    ObjectNode head = NODES.objectNode();
    if (history.parent() != Event.NONE) {
      head.put("parent", history.parent()).put("inherited", history.inherited());
    }
    head.put("guest_image", history.guestImage());
    String opening = head.toString();
    out.write("      " + opening.substring(0, opening.length() - 1) + ",\"events\":[");
    var checks = new StringBuilder();
    List<Integer> openers = new ArrayList<>();
    for (int i = 0; i < history.events().size(); i++) {
      Event event = history.events().get(i);
      ObjectNode node = nodeOf(event, openers);
      String check = checkOf(node, "");
      out.write(i == 0 ? "\n        " : ",\n        ");
      layOut(node.put(CHECK, check), out);
      checks.append(check);
      if (event.kind().opensExchange()) {
        openers.add(i);
      }
    }
    String check = checkOf(head, checks);
    out.write("\n      ],\"check\":\"" + check + "\"}");
    return check;
  }

  private static ObjectNode nodeOf(Event event, List<Integer> openers) {
    ObjectNode node = NODES.objectNode();
    node.set(event.kind().key(), nodeOf(event.text()));
    // Counted backwards, so that a step which is added changes no other line.
    int back = openers.size() - Collections.binarySearch(openers, event.opener());
    if (event.opener() != Event.NONE && back > 1) {
      node.put("back", back);
    }
    if (event.waitMillis() > 0) {
      node.put("wait_ms", event.waitMillis());
    }
    if (event.quietSeconds() > 0) {
      node.put("quiet_s", event.quietSeconds());
    }
    put(node, "with", event.details());
    put(node, "gave", event.results());
    put(node, "assumes", event.assumes());
    if (!event.variables().isEmpty()) {
      node.put("variables", String.join(" ", event.variables()));
    }
    if (!event.shared().isEmpty()) {
      node.put("shared", event.shared());
    }
    return event.key().isEmpty() ? node : node.put("key", event.key());
  }

  private static void put(ObjectNode node, String name, Map<String, String> values) {
    if (!values.isEmpty()) {
      ObjectNode object = node.putObject(name);
      values.forEach((key, value) -> object.set(Bytes.toText(key), nodeOf(value)));
    }
  }

  /** Returns text, a list of its lines, or the data packed. */
  private static JsonNode nodeOf(String data) {
    ArrayNode lines = NODES.arrayNode();
    if (data.length() <= LONGEST_PLAIN && Bytes.isText(data)) {
      Pattern.compile("(?<=\n)").splitAsStream(Bytes.toText(data)).forEach(lines::add);
      return lines.size() > 1 ? lines : NODES.textNode(Bytes.toText(data));
    }
    var packed = new ByteArrayOutputStream();
    try (var zip = new GZIPOutputStream(Base64.getEncoder().wrap(packed), PACKED_LINE)) {
      zip.write(Bytes.toArray(data));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text = packed.toString(StandardCharsets.US_ASCII);
    for (int at = 0; at < text.length(); at += PACKED_LINE) {
      lines.add(text.substring(at, Math.min(text.length(), at + PACKED_LINE)));
    }
    return NODES.objectNode().set(PACKED, lines);
  }

  private static void layOut(JsonNode node, Writer out) throws IOException {
    String separator = "";
    if (node.isObject()) {
      out.write("{");
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        out.write(separator + NODES.textNode(field.getKey()) + ": ");
        layOut(field.getValue(), out);
        separator = ", ";
      }
      out.write("}");
    } else if (node.isArray()) {
      out.write("[");
      for (JsonNode line : node) {
        out.write(separator + "\n          " + line);
        separator = ",";
      }
      out.write("\n        ]");
    } else {
      out.write(node.toString());
    }
  }

  private static Recording read(Value value) {
    if (value.node().has("recording")) {
      throw new BadValueException(
          value,
          "recording holds a whole file, which has that key itself; send the file as the body, or"
              + " under files");
    }
    Fields fields = value.fields().allowing("salt", "varying", "machines", CHECK);
    List<Value> machines = fields.required("machines").list(it -> it);
    List<Recording.History> histories = machines.stream().map(RecordingDocument::history).toList();
    verify(value, "machines", machines);
    return new Recording(
        fields.required("salt").text(), fields.required("varying").list(Value::text), histories);
  }

  private static Recording.History history(Value value) {
    Fields fields = value.fields();
    List<Value> items = fields.required("events").list(it -> it);
    items.forEach(item -> verify(item, "", List.of()));
    verify(value, "events", items);
    List<Event> events = new ArrayList<>();
    List<Integer> openers = new ArrayList<>();
    for (Value item : items) {
      Event event = event(item, openers);
      if (event.kind().opensExchange()) {
        openers.add(events.size());
      }
      events.add(event);
    }
    return new Recording.History(
        fields.optional("parent").map(Value::smallNumber).orElse(Event.NONE),
        fields.optional("inherited").map(Value::smallNumber).orElse(0),
        fields.required("guest_image").text(),
        events);
  }

  private static Event event(Value value, List<Integer> openers) {
    Fields fields = value.fields();
    String name = fields.theOneOf(List.copyOf(KINDS.keySet()));
    Kind kind = Objects.requireNonNull(KINDS.get(name));
    int back = fields.optional("back").map(Value::smallNumber).orElse(1);
    return new Event(
        kind,
        kind.belongsToExchange() ? openers.get(openers.size() - back) : Event.NONE,
        data(value.child(name)),
        map(fields, "with"),
        fields.optional("key").map(Value::text).orElse(""),
        fields.optional("variables").map(it -> List.of(it.text().split(" ", -1))).orElse(List.of()),
        fields.optional("shared").map(Value::text).orElse(""),
        map(fields, "gave"),
        map(fields, "assumes"),
        fields.optional("wait_ms").map(Value::wholeNumber).orElse(0L),
        fields.optional("quiet_s").map(Value::wholeNumber).orElse(0L));
  }

  private static Map<String, String> map(Fields fields, String name) {
    Map<String, String> values = new LinkedHashMap<>();
    fields
        .optional(name)
        .ifPresent(
            it ->
                it.entries().forEach((key, value) -> values.put(Bytes.fromText(key), data(value))));
    return values;
  }

  private static String data(Value value) {
    if (!value.node().isObject()) {
      return Bytes.fromText(
          value.node().isArray() ? String.join("", value.list(Value::text)) : value.text());
    }
    byte[] packed =
        Base64.getDecoder()
            .decode(String.join("", value.fields().required(PACKED).list(Value::text)));
    try (var zip = new GZIPInputStream(new ByteArrayInputStream(packed), PACKED_LINE)) {
      return Bytes.toString(zip.readNBytes(Documents.MOST_RECORDING_BYTES));
    } catch (IOException e) {
      throw new BadValueException(value, value.path() + " is not gzip");
    }
  }

  /** Checks an object against its checksum. The items of its list count by theirs. */
  private static void verify(Value value, String list, List<Value> items) {
    Optional<Value> stated = value.fields().optional(CHECK);
    ObjectNode rest = NODES.objectNode().setAll((ObjectNode) value.node());
    rest.remove(List.of(CHECK, list));
    String checks =
        items.stream().map(it -> it.node().path(CHECK).asText()).collect(Collectors.joining());
    if (stated.isEmpty() || !stated.get().node().asText().equals(checkOf(rest, checks))) {
      throw new BadValueException(
          value,
          value.path()
              + " is not as it was recorded"
              + (list.isEmpty() ? "" : ", or one of its " + list + " was added, moved or removed")
              + ". Restore the file, or record again");
    }
  }

  /** It passes over the order of keys and the spaces, which a formatter may change. */
  private static String checkOf(JsonNode node, CharSequence checksOfItems) {
    var sum = new CRC32();
    sumUp(node, sum);
    sum.update(checksOfItems.toString().getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  private static void sumUp(JsonNode node, CRC32 sum) {
    sum.update(
        (node.getNodeType().name() + node.size() + node.asText()).getBytes(StandardCharsets.UTF_8));
    if (node.isObject()) {
      node.properties().stream()
          .sorted(Map.Entry.comparingByKey())
          .forEach(
              field -> {
                sum.update(field.getKey().getBytes(StandardCharsets.UTF_8));
                sumUp(field.getValue(), sum);
              });
    } else {
      node.forEach(item -> sumUp(item, sum));
    }
  }
}
