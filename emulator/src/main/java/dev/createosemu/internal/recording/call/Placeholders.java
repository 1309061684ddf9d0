package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Encoding;
import java.util.Base64;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** How a recording writes a value that a replay puts back: {@code ${createos:NAME|encoding}}. */
public final class Placeholders {
  /** How the name of a secret starts. Its digest follows. */
  public static final String SECRET = "secret:";

  static final String OPENING = "${createos:";
  private static final String BASE64_START = "base64(";
  private static final String BASE64_END = ")";

  private Placeholders() {}

  public static String of(String name, Encoding encoding) {
    String suffix =
        encoding == Encoding.PLAIN ? "" : "|" + encoding.name().toLowerCase(Locale.ROOT);
    return OPENING + name + suffix + "}";
  }

  /** Returns what stands for the base64 of text that has placeholders itself. */
  public static String base64Of(String masked) {
    return OPENING + BASE64_START + "}" + masked + OPENING + BASE64_END + "}";
  }

  /** Keeps data that only looks like a placeholder from being taken for one. */
  public static String escape(String data) {
    return data.replace(OPENING, OPENING + "}");
  }

  public static String fill(String masked, UnaryOperator<String> valueOf) {
    if (!masked.contains(OPENING)) {
      return masked;
    }
    var out = new StringBuilder();
    int done = 0;
    int base64Start = 0;
    for (int at = masked.indexOf(OPENING); at >= 0; at = masked.indexOf(OPENING, done)) {
      out.append(masked, done, at);
      done = masked.indexOf('}', at) + 1;
      String[] parts = masked.substring(at + OPENING.length(), done - 1).split("\\|", 2);
      switch (parts[0]) {
        case "" -> out.append(OPENING);
        case BASE64_START -> base64Start = out.length();
        case BASE64_END -> {
          byte[] plain = Bytes.toArray(out.substring(base64Start));
          out.replace(base64Start, out.length(), Base64.getEncoder().encodeToString(plain));
        }
        default -> {
          String encoding = parts.length == 1 ? "PLAIN" : parts[1].toUpperCase(Locale.ROOT);
          out.append(Encoding.valueOf(encoding).encode(valueOf.apply(parts[0])));
        }
      }
    }
    return out.append(masked, done, masked.length()).toString();
  }
}
