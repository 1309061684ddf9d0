package dev.createosemu.internal.docker.agent;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.createosemu.internal.machine.Errno;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A JSON head and a body. Reading a field that is missing or of another type fails. */
public final class Message {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int LARGEST_HEAD = 1 << 20;
  private static final int LARGEST_BODY = 8 << 20;

  private final JsonNode head;
  private final byte[] body;

  private Message(JsonNode head, byte[] body) {
    this.head = head;
    this.body = body;
  }

  /** The guest has sent what no agent or shim would. */
  public static final class NonsenseException extends RuntimeException {
    NonsenseException(String what) {
      super("the container sent nonsense: " + what);
    }
  }

  public static Message of(String kind) {
    return of(kind, new byte[0]);
  }

  public static Message of(String kind, byte[] body) {
    return new Message(JSON.createObjectNode().put("kind", kind), body);
  }

  static Message failure(Errno errno) {
    return new Message(JSON.createObjectNode().put("errno", errno.name()), new byte[0]);
  }

  /** Reads two 32-bit lengths, a head and a body. */
  public static Message read(InputStream stream) throws IOException {
    var in = new DataInputStream(stream);
    int headSize = in.readInt();
    int bodySize = in.readInt();
    if (headSize < 0 || headSize > LARGEST_HEAD || bodySize < 0 || bodySize > LARGEST_BODY) {
      throw new ProtocolException("a message of an impossible size");
    }
    byte[] head = new byte[headSize];
    byte[] body = new byte[bodySize];
    in.readFully(head);
    in.readFully(body);
    return parse(head, body);
  }

  public static Message parse(byte[] head, byte[] body) throws IOException {
    JsonNode parsed = JSON.readTree(head);
    if (!parsed.isObject()) {
      throw new ProtocolException("a message must be an object");
    }
    return new Message(parsed, body);
  }

  /** Takes text, numbers, booleans and lists or maps of these. */
  public Message with(String name, Object value) {
    ((ObjectNode) head).putPOJO(name, value);
    return this;
  }

  public byte[] head() {
    try {
      return JSON.writeValueAsBytes(head);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public byte[] body() {
    return body;
  }

  public boolean has(String name) {
    return head.hasNonNull(name);
  }

  public String text(String name) {
    return field(name, JsonNode::isTextual).asText();
  }

  public boolean flag(String name) {
    return field(name, JsonNode::isBoolean).asBoolean();
  }

  public int integer(String name) {
    return field(name, JsonNode::isInt).asInt();
  }

  public long count(String name) {
    return field(name, it -> it.isIntegralNumber() && it.canConvertToLong() && it.asLong() >= 0)
        .asLong();
  }

  public double amount(String name) {
    return field(name, it -> it.isNumber() && it.asDouble() >= 0 && Double.isFinite(it.asDouble()))
        .asDouble();
  }

  /** Returns a list that is not empty. */
  public List<String> words(String name) {
    return field(name, it -> it.isArray() && !it.isEmpty())
        .valueStream()
        .map(JsonNode::asText)
        .toList();
  }

  public Message part(String name) {
    return new Message(field(name, JsonNode::isObject), body);
  }

  /** Returns this reply, or throws the system call's failure that it tells of. */
  public Message orThrow() {
    if (!has("errno")) {
      return this;
    }
    String name = text("errno");
    throw Stream.of(Errno.values())
        .filter(errno -> errno.name().equals(name))
        .findFirst()
        .orElse(Errno.EIO)
        .exception();
  }

  private JsonNode field(String name, Predicate<JsonNode> isFit) {
    JsonNode value = head.path(name);
    if (!isFit.test(value)) {
      throw new NonsenseException(name);
    }
    return value;
  }
}
