package dev.createosemu.internal.http.server;

import java.util.HexFormat;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Undoes the escapes that change no URL's meaning (RFC 3986, 6.2.2.2), and leaves all others. */
final class UnreservedEscapes {
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  private UnreservedEscapes() {}

  static String decode(String path) {
    return path.indexOf('%') < 0 ? path : ESCAPE.matcher(path).replaceAll(UnreservedEscapes::plain);
  }

  private static String plain(MatchResult escape) {
    char c = (char) HexFormat.fromHexDigits(escape.group(1));
    boolean unreserved = c < 0x80 && (Character.isLetterOrDigit(c) || "-._~".indexOf(c) >= 0);
    return unreserved ? String.valueOf(c) : escape.group();
  }
}
