package dev.createosemu.internal.platform.sandbox;

import static dev.createosemu.internal.text.Text.byteLength;

import dev.createosemu.internal.platform.basics.Refusal;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/** The rules for labels and envs. */
public final class MapRules {
  private static final int MOST_TOTAL_BYTES = 65_536;
  private static final int BYTES_PER_ENTRY = 4;
  private static final Pattern ENV_KEY = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  private MapRules() {}

  public static void requireValidLabels(Map<String, String> labels) {
    requireValidLabels(labels, (field, message) -> Refusal.invalid(message));
  }

  static void requireValidLabels(
      Map<String, String> labels, BiFunction<String, String, Refusal> refusal) {
    if (labels.size() > 100) {
      throw refusal.apply("labels", "too many labels: " + labels.size() + " (max 100)");
    }
    new TreeMap<>(labels)
        .forEach(
            (key, value) -> {
              String field = "labels." + key;
              if (key.isEmpty()) {
                throw refusal.apply("labels", "label key must not be empty");
              }
              if (byteLength(key) > 128) {
                throw refusal.apply(field, tooLong("key", key, 128));
              }
              if (key.contains("\0") || value.contains("\0")) {
                throw refusal.apply(field, "key and value must not contain NUL bytes");
              }
              if (byteLength(value) > 1024) {
                throw refusal.apply(field, tooLong("value", value, 1024));
              }
            });
    if (totalBytes(labels) > MOST_TOTAL_BYTES) {
      throw refusal.apply("labels", tooLarge("label", labels));
    }
  }

  static void requireValidEnvs(Map<String, String> envs) {
    if (envs.size() > 64) {
      throw Refusal.invalid("too many env vars: " + envs.size() + " (max 64)");
    }
    envs.forEach(
        (key, value) -> {
          if (!ENV_KEY.matcher(key).matches()) {
            throw Refusal.invalid("key must match ^" + ENV_KEY + "$");
          }
          Refusal.require(!value.contains("\0"), "value contains NUL byte");
          if (byteLength(value) > 4096) {
            throw Refusal.invalid(tooLong("value", value, 4096));
          }
        });
    if (totalBytes(envs) > MOST_TOTAL_BYTES) {
      throw Refusal.invalid(tooLarge("env", envs));
    }
  }

  private static String tooLong(String part, String text, int most) {
    return part + " too long: " + byteLength(text) + " bytes (max " + most + ")";
  }

  private static String tooLarge(String kind, Map<String, String> map) {
    return "total " + kind + " size too large: ~" + totalBytes(map) + " bytes (max 65536)";
  }

  private static int totalBytes(Map<String, String> map) {
    int total = 0;
    for (Map.Entry<String, String> each : map.entrySet()) {
      total += byteLength(each.getKey()) + byteLength(each.getValue()) + BYTES_PER_ENTRY;
    }
    return total;
  }
}
