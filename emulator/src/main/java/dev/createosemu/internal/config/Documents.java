package dev.createosemu.internal.config;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.ByteSourceJsonBootstrapper;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.createosemu.internal.text.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Parses a document. An empty one is an empty object, and a key given twice is refused. */
public final class Documents {
  /** The largest control request or config file. */
  public static final int MOST_BYTES = 16 << 20;

  /** The largest config file that is a recording, or request that may bring one. */
  public static final int MOST_RECORDING_BYTES = 256 << 20;

  private static final Pattern RECORDING =
      Pattern.compile("\\W*version\"\\s*:\\s*2\\s*,\\s*\"recording\"");

  /** A tree takes some hundred bytes for each, however short its text is. */
  private static final int MOST_VALUES = 250_000;

  /**
   * The YAML parser's own limit, which it reaches only in time of the square of a value's length.
   */
  private static final int LONGEST_YAML = 3 << 20;

  private static final ObjectReader JSON =
      strict(
          new ObjectMapper(
              // A recording that a request brings is one string.
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(MOST_RECORDING_BYTES).build())
                  .build()));

  private Documents() {}

  /** Starts at the document's beginning each time. */
  private interface Parsers {
    JsonParser open() throws IOException;
  }

  /** Parses the body of a control request. */
  public static Value ofRequest(byte[] body) {
    return ofRequest(List.of(body));
  }

  /** Parses a body in pieces, without joining them. */
  public static Value ofRequest(List<byte[]> body) {
    checkRequest(body);
    return Value.root(parse(JSON, parsers(body), "JSON"), false);
  }

  /** Refuses a long body that is not JSON or has too many values, without holding its values. */
  public static void checkRequest(List<byte[]> body) {
    requireFewValues(body.stream().mapToLong(piece -> piece.length).sum(), parsers(body), "JSON");
  }

  /** Whether a file starts as the emulator writes a recording, which may have far more values. */
  static boolean isRecording(byte[] content) {
    return RECORDING.matcher(Bytes.toString(content, 0, Math.min(content.length, 100))).lookingAt();
  }

  static JsonNode ofRecording(String json) {
    return parse(JSON, () -> JSON.createParser(json), "JSON");
  }

  /** Parses a file of YAML or JSON, in UTF-8 or UTF-16, with or without a byte-order mark. */
  public static Value ofFile(byte[] content) {
    if (isRecording(content)) {
      return Value.root(parse(JSON, () -> JSON.createParser(content), "JSON"), true);
    }
    String text = textOf(content);
    boolean isJson = isJson(text);
    if (!isJson && text.length() > LONGEST_YAML) {
      throw new IllegalArgumentException("YAML must not exceed 3 MiB; JSON may have 16 MiB");
    }
    ObjectReader reader = readerOf(text);
    String format = isJson ? "JSON" : "YAML";
    requireFewValues(text.length(), () -> reader.createParser(text), format);
    JsonNode root = parse(reader, () -> reader.createParser(text), format);
    if (!isJson) {
      Yaml.refuseWhatWouldBeMisread(text);
    }
    return Value.root(root, true);
  }

  /** Makes a document of one value, whose key may have dots. It reads as in a file. */
  public static Value ofOneKey(String key, String text) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    int dot = key.lastIndexOf('.');
    (dot < 0 ? root : root.putObject(key.substring(0, dot))).put(key.substring(dot + 1), text);
    return Value.root(root, true);
  }

  public static byte[] toJson(Document document) {
    try {
      return new ObjectMapper().writeValueAsBytes(document.toMap());
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the line on which a value of a file that parses begins, or that of its key. */
  static int lineOf(String path, byte[] content) {
    String text = textOf(content);
    try (JsonParser parser = readerOf(text).createParser(text)) {
      while (parser.nextToken() != null) {
        if (pathOf(parser.getParsingContext()).equals(path)) {
          return parser.currentTokenLocation().getLineNr();
        }
      }
      return 1;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String pathOf(JsonStreamContext context) {
    if (context.inRoot()) {
      return "";
    }
    String parent = pathOf(context.getParent());
    if (context.inArray()) {
      return context.hasCurrentIndex() ? parent + "[" + context.getCurrentIndex() + "]" : parent;
    }
    return context.hasCurrentName()
        ? (parent.isEmpty() ? "" : parent + ".") + context.getCurrentName()
        : parent;
  }

  private static ObjectReader readerOf(String text) {
    return isJson(text) ? JSON : Yaml.READER;
  }

  /**
   * YAML reads most JSON too, but not with the tabs that editors indent it with. A comment with
   * slashes is in neither, but only someone who writes JSON would try it.
   */
  private static boolean isJson(String text) {
    return text.stripLeading().matches("(?s)(\\{\\s*\"|(\\{\\s*)?/[/*]).*");
  }

  private static Parsers parsers(List<byte[]> body) {
    return () ->
        JSON.createParser(
            new SequenceInputStream(
                Collections.enumeration(body.stream().map(ByteArrayInputStream::new).toList())));
  }

  /** Jackson tells the encoding. SnakeYAML's reader would need a byte-order mark for that. */
  private static String textOf(byte[] content) {
    try {
      JsonEncoding encoding =
          new ByteSourceJsonBootstrapper(
                  new IOContext(null, null, null, null, ContentReference.unknown(), false),
                  content,
                  0,
                  content.length)
              .detectEncoding();
      return Charset.forName(encoding.getJavaName())
          .newDecoder()
          .decode(ByteBuffer.wrap(content))
          .toString()
          .replaceFirst("^\uFEFF", "");
    } catch (IOException e) {
      throw notText(e);
    }
  }

  private static JsonNode parse(ObjectReader reader, Parsers document, String format) {
    try (JsonParser parser = document.open()) {
      JsonNode root = reader.readTree(parser);
      return root == null || root.isNull() ? reader.createObjectNode() : root;
    } catch (IOException e) {
      throw notValid(format, e);
    }
  }

  private static void requireFewValues(long length, Parsers document, String format) {
    if (length <= MOST_VALUES) {
      return;
    }
    try (JsonParser parser = document.open()) {
      int count = 0;
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        if (!token.isStructEnd() && ++count > MOST_VALUES) {
          throw new IllegalArgumentException(
              "a document must not have more than " + MOST_VALUES + " keys and values");
        }
      }
    } catch (IOException e) {
      throw notValid(format, e);
    }
  }

  private static RuntimeException notValid(String format, IOException cause) {
    if (!(cause instanceof JsonProcessingException syntax)) {
      return notText(cause);
    }
    JsonLocation where = syntax.getLocation();
    return new IllegalArgumentException(
        "not valid %s%s: %s"
            .formatted(
                format,
                where == null ? "" : " at line " + where.getLineNr(),
                summary(syntax.getOriginalMessage())),
        syntax);
  }

  private static IllegalArgumentException notText(IOException cause) {
    return new IllegalArgumentException("not UTF-8 or UTF-16 text; save it as UTF-8", cause);
  }

  /** YAML's messages quote the source on indented lines. */
  private static String summary(String message) {
    return String.join("; ", message.lines().filter(line -> line.matches("\\S.*")).toList())
        // Jackson's advice to its own users is none to ours.
        .replaceFirst(": enable `.*", "")
        .replaceFirst(".*ALLOW_COMMENTS.*", "JSON has no comments, and no slash outside quotes");
  }

  private static ObjectReader strict(ObjectMapper mapper) {
    return mapper
        .reader()
        .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
        .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
  }

  /** Loaded only when a YAML file is read. */
  private static final class Yaml {
    static final ObjectReader READER = strict(new ObjectMapper(new YAMLFactory()));

    /** Jackson takes an alias for its name, and a leading zero for octal. */
    static void refuseWhatWouldBeMisread(String text) {
      try (var parser = (YAMLParser) READER.createParser(text)) {
        for (JsonToken token; (token = parser.nextToken()) != null; ) {
          String path = pathOf(parser.getParsingContext());
          if (parser.isCurrentAlias()) {
            throw new BadValueException(
                path, path + " is an alias, which is not resolved; write its value out");
          }
          if (token.isNumeric() && parser.getText().matches("[-+]?0\\d+")) {
            throw new BadValueException(
                path, path + " has a leading zero; drop it, or put the value in quotes");
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
