package dev.createosemu.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Base64;
import java.util.HexFormat;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** The usual ways in which a program writes a value out. All strings are byte strings. */
public enum Encoding {
  PLAIN(value -> value),
  UPPER_CASE(Ascii::upperCase),
  LOWER_CASE(Ascii::lowerCase),
  TERMINAL(value -> value.replace("\n", "\r\n")),
  HEX(value -> HexFormat.of().formatHex(Bytes.toArray(value))),
  UPPER_HEX(value -> HexFormat.of().withUpperCase().formatHex(Bytes.toArray(value))),
  URL(value -> urlEscaped(value, "")),
  URL_PATH(value -> urlEscaped(value, "/")),
  URL_COMPONENT(value -> urlEscaped(value, "!'()*")),
  URL_FORM(value -> urlEscaped(value, "").replace("%20", "+")),
  JAVA_FORM(value -> java.net.URLEncoder.encode(value, ISO_8859_1)),
  JSON(value -> jsonEscaped(value, c -> false)),
  ASCII_JSON(value -> jsonEscaped(value, c -> c > '~')),
  HTML_SAFE_JSON(value -> jsonEscaped(value, c -> c == '<' || c == '>' || c == '&')),
  JSON_IN_JSON(value -> jsonEscaped(jsonEscaped(value, c -> false), c -> false)),
  BASE64_0(value -> base64(value, 0)),
  BASE64_1(value -> base64(value, 1)),
  BASE64_2(value -> base64(value, 2)),
  BASE64URL_0(value -> urlSafe(base64(value, 0))),
  BASE64URL_1(value -> urlSafe(base64(value, 1))),
  BASE64URL_2(value -> urlSafe(base64(value, 2)));

  @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
  private final UnaryOperator<String> encoder;

  Encoding(UnaryOperator<String> encoder) {
    this.encoder = encoder;
  }

  public String encode(String value) {
    return encoder.apply(value);
  }

  /** Whether the characters around it hold bits of the value too. */
  public boolean isBase64() {
    return name().startsWith("BASE64");
  }

  /** Returns the characters that the value alone decides, when so many bytes come before it. */
  private static String base64(String value, int offset) {
    String all = Base64.getEncoder().encodeToString(Bytes.toArray("\0".repeat(offset) + value));
    int end = (offset + value.length()) * 8 / 6;
    return all.substring(Math.min((offset * 8 + 5) / 6, end), end);
  }

  private static String urlSafe(String base64) {
    return base64.replace('+', '-').replace('/', '_');
  }

  private static String urlEscaped(String value, String kept) {
    var out = new StringBuilder();
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if ((c < 128 && Character.isLetterOrDigit(c)) || ("-._~" + kept).indexOf(c) >= 0) {
        out.append(c);
      } else {
        out.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
      }
    }
    return out.toString();
  }

  private static String jsonEscaped(String value, IntPredicate asNumber) {
    var out = new StringBuilder();
    String text = Bytes.toText(value);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int named = "\"\\\n\r\t\b\f".indexOf(c);
      if (named >= 0) {
        out.append('\\').append("\"\\nrtbf".charAt(named));
      } else if (c < ' ' || asNumber.test(c)) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    return Bytes.fromText(out.toString());
  }
}
