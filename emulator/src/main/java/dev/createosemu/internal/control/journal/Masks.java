package dev.createosemu.internal.control.journal;

import dev.createosemu.RecordedRequest;
import dev.createosemu.internal.text.Secrets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Hides the {@link Secrets} of one request, and the headers and fields that are there to carry one.
 * It goes by patterns rather than parse, because a body may be malformed or cut short.
 */
record Masks(Secrets secrets) {
  private static final String MASK = ObservedRequest.MASK;

  private static final String STRING = "\"(?:[^\"\\\\]|\\\\.?)*+\"?";
  private static final String VALUE = "(?:" + STRING + "|[^,}\\s]++)";
  private static final Pattern SECRET_FIELD =
      Pattern.compile(
          "(?i)(\"\\w*(?:access_?key|secret\\w*|password|(?<!next_)token|client_config)\"\\s*+:\\s*+)"
              + VALUE);
  private static final Pattern ENVIRONMENT =
      Pattern.compile("(?i)(\"envs?\"\\s*+:\\s*+\\{)((?:[^\"}]|" + STRING + ")*+)");

  /**
   * The mistaken form {@code ["A=b"]}. A list of names alone, as replies have, is left as it is.
   */
  private static final Pattern ENVIRONMENT_LIST =
      Pattern.compile("(?i)(\"envs?\"\\s*+:\\s*+\\[)(?=[^]]*=)(?:[^\"\\]]|" + STRING + ")*+");

  private static final Pattern KEY_AND_VALUE =
      Pattern.compile("(" + STRING + "\\s*+:\\s*+)" + VALUE);
  private static final Pattern TOKEN =
      Pattern.compile("(skp_sb_|(?<!next_)token=|%3Ftoken%3D)[\\w.~%+=-]++");

  RecordedRequest over(RecordedRequest real) {
    return new RecordedRequest(
        real.number(),
        real.at(),
        real.method(),
        text(real.path()),
        text(real.query()),
        real.userId(),
        headers(real.headers()),
        body(real.body()),
        real.status(),
        body(real.reply()),
        real.fault(),
        headers(real.replyHeaders()));
  }

  private Map<String, String> headers(Map<String, String> real) {
    Map<String, String> shown = new HashMap<>(real);
    shown.replaceAll((name, value) -> Secrets.isCredentialHeader(name) ? MASK : text(value));
    return shown;
  }

  private RecordedRequest.Body body(RecordedRequest.Body real) {
    String shown = text(real.text());
    return new RecordedRequest.Body(
        shown, real.truncated(), real.masked() || !shown.equals(real.text()));
  }

  private String text(String text) {
    String masked = text.indexOf('"') < 0 ? text : maskFields(text);
    return secrets.maskText(TOKEN.matcher(masked).replaceAll("$1" + MASK));
  }

  private static String maskFields(String json) {
    return ENVIRONMENT
        .matcher(maskValues(ENVIRONMENT_LIST, maskValues(SECRET_FIELD, json)))
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) + maskValues(KEY_AND_VALUE, found.group(2))));
  }

  private static String maskValues(Pattern fields, String text) {
    return fields.matcher(text).replaceAll("$1\"" + MASK + "\"");
  }
}
