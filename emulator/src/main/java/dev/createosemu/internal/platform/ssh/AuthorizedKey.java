package dev.createosemu.internal.platform.ssh;

import dev.createosemu.internal.text.Ascii;
import dev.createosemu.internal.text.Text;
import java.util.Base64;
import java.util.List;

/** One line of an {@code authorized_keys} file: {@code [options] type base64 [comment]}. */
public final class AuthorizedKey {
  private static final String NO_KEY = "ssh: no key found";

  private AuthorizedKey() {}

  /** Returns the type and the base64, without options or comment. */
  public static String canonical(String entry) throws BadKeyException {
    if (Text.trim(entry).isEmpty()) {
      throw new BadKeyException("empty entry");
    }
    List<String> lines = entry.lines().map(Text::trim).filter(line -> !line.isEmpty()).toList();
    String reason = NO_KEY;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      for (String candidate : line.startsWith("#") ? List.<String>of() : readings(line)) {
        String[] words = candidate.split("[ \t]+", 3);
        if (words.length < 2) {
          continue;
        }
        String key;
        try {
          key = parse(words[0], words[1]);
        } catch (BadKeyException e) {
          reason = NO_KEY + "; last parsing error for ignored line: " + e.getMessage();
          continue;
        }
        if (i < lines.size() - 1) {
          throw new BadKeyException("multiple keys in one entry");
        }
        return key;
      }
    }
    throw new BadKeyException(reason);
  }

  /** A line is read as it stands, and then again as if its first field were options. */
  private static List<String> readings(String line) {
    boolean quoted = false;
    int end = 0;
    while (end < line.length() && (quoted || " \t".indexOf(line.charAt(end)) < 0)) {
      quoted ^= line.charAt(end) == '"' && (end == 0 || line.charAt(end - 1) != '\\');
      end++;
    }
    return List.of(line, Text.trim(line.substring(end)));
  }

  private static String parse(String declaredType, String base64) throws BadKeyException {
    byte[] blob = decode(base64);
    String type = KeyBlob.typeOf(blob);
    if (!type.equals(declaredType)) {
      throw new BadKeyException(
          "ssh: authorized keys key type mismatch: human-readable type %s, encoded type %s"
              .formatted(Text.quote(declaredType), Text.quote(type)));
    }
    return type + " " + Base64.getEncoder().encodeToString(blob);
  }

  private static byte[] decode(String base64) throws BadKeyException {
    int digits = Ascii.skip(base64, 0, AuthorizedKey::isBase64Digit);
    String rest = base64.substring(digits);
    int missing = -digits & 3;
    if (missing < 3 && rest.equals("=".repeat(missing))) {
      return Base64.getDecoder().decode(base64);
    }
    int position = rest.isEmpty() ? digits - digits % 4 : digits;
    throw new BadKeyException("illegal base64 data at input byte " + position);
  }

  private static boolean isBase64Digit(int c) {
    return Ascii.isLetter(c) || Ascii.isDigit(c) || c == '+' || c == '/';
  }
}
