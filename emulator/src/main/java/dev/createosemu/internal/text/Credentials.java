package dev.createosemu.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.URLDecoder;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells credentials that have no form of their own by what stands around them, in byte strings. */
final class Credentials {
  private static final String VALUE = "([^\\s\"'`\\\\$&|;,<>(){}\\[\\]]{8,}+)";

  /** Code has these names too, as in {@code token = lexer.next}, but seldom a digit after them. */
  private static final String VALUE_WITH_DIGIT = "(?=[^\\s\"']{0,200}?\\d)" + VALUE + "(?![(\\[])";

  private static final List<Pattern> HANDED_OVER =
      Stream.of(
              "(?:(?:KEY|TOKEN|SECRET|PASSWORD)=[\"']?|--(?:api-key|token|secret|password)[= ]"
                  + "|Bearer |Authorization: (?:Basic|[Tt]oken) )"
                  + VALUE,
              "(?i)(?:token|secret|passw(?:or)?d|_pass|_auth|(?:api|access|secret|private)[_-]?key)"
                  + "[\"']? ?[:=] ?[\"']?"
                  + VALUE_WITH_DIGIT,
              // As in .netrc, and for curl.
              "(?:\\spassword |(?:-u|--user) [\"']?[\\w.@-]++:)" + VALUE_WITH_DIGIT,
              "://(?=[\\w-]{0,200}?\\d)([\\w-]{8,}+)@")
          .map(Pattern::compile)
          .toList();

  /** One character over and over is filler. */
  private static final Pattern LONE_WORD = Pattern.compile("(?!(.)\\1*+$)[\\w.~+/=-]{12,}+");

  private static final int LONGEST_WORD = 4096;

  private Credentials() {}

  /** Returns those that follow a name, an option or the scheme of a URL. */
  static List<String> handedOverIn(String data) {
    return HANDED_OVER.stream()
        .flatMap(pattern -> pattern.matcher(data).results())
        .map(found -> found.group(1))
        .toList();
  }

  /** Returns the data's only word, if it could be a token that is piped in or has its own file. */
  static List<String> loneWordOf(String data) {
    return data.length() <= LONGEST_WORD && LONE_WORD.matcher(data.strip()).matches()
        ? List.of(data.strip())
        : List.of();
  }

  /** Returns the password in a URL as a program reads it. */
  static String unescaped(String password) {
    try {
      return URLDecoder.decode(password.replace("+", "%2B"), ISO_8859_1);
    } catch (IllegalArgumentException hasNoEscapes) {
      return password;
    }
  }
}
