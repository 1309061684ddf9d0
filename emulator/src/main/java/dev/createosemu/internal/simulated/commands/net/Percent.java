package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Encoding;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Percent-encoding, on byte strings. */
final class Percent {
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  private Percent() {}

  static String encode(String bytes) {
    return Encoding.URL.encode(bytes);
  }

  static String decode(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            each ->
                Matcher.quoteReplacement(Bytes.toString(HexFormat.of().parseHex(each.group(1)))));
  }
}
