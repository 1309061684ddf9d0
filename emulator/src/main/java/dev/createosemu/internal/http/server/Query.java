package dev.createosemu.internal.http.server;

import dev.createosemu.internal.text.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/** A query string, decoded as a form. It is never refused: a broken escape stands for itself. */
public final class Query {
  private static final Set<String> TRUE = Set.of("true", "True", "TRUE", "t", "T", "1");

  private final Map<String, byte[]> firstValues = new HashMap<>();

  public Query(String raw) {
    for (String pair : raw.split("&", -1)) {
      int equals = pair.indexOf('=');
      if (!pair.isEmpty()) {
        firstValues.putIfAbsent(
            Bytes.decode(decode(equals < 0 ? pair : pair.substring(0, equals))),
            equals < 0 ? new byte[0] : decode(pair.substring(equals + 1)));
      }
    }
  }

  /** Returns the first value, or {@code ""}. */
  public String get(String name) {
    return Bytes.decode(bytes(name));
  }

  /** Returns the first value as it was sent, which need not be UTF-8. */
  public byte[] bytes(String name) {
    return firstValues.getOrDefault(name, new byte[0]).clone();
  }

  public Set<String> names() {
    return Set.copyOf(firstValues.keySet());
  }

  public boolean has(String name) {
    return firstValues.containsKey(name);
  }

  public boolean isTrue(String name) {
    return TRUE.contains(get(name));
  }

  /** Returns nothing unless the value is a decimal integer of 64 bits. */
  public OptionalLong integer(String name) {
    try {
      String text = get(name);
      return text.matches("[-+]?\\d+")
          ? OptionalLong.of(Long.parseLong(text))
          : OptionalLong.empty();
    } catch (NumberFormatException tooLarge) {
      return OptionalLong.empty();
    }
  }

  private static byte[] decode(String text) {
    byte[] raw = text.getBytes(StandardCharsets.UTF_8);
    var decoded = new ByteArrayOutputStream(raw.length);
    for (int i = 0; i < raw.length; i++) {
      if (raw[i] == '%'
          && i + 2 < raw.length
          && HexFormat.isHexDigit(raw[i + 1])
          && HexFormat.isHexDigit(raw[i + 2])) {
        decoded.write(HexFormat.fromHexDigit(raw[++i]) * 16 + HexFormat.fromHexDigit(raw[++i]));
      } else {
        decoded.write(raw[i] == '+' ? ' ' : raw[i]);
      }
    }
    return decoded.toByteArray();
  }
}
