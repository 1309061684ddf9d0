package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.Paths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The flags in front of a {@code RUN}'s command, for a build with no context, secret or SSH agent.
 */
record RunOptions(boolean offline, List<Scratch> mounts, String command) {
  private static final Pattern FLAG = Pattern.compile("\\G--([^\\s=]++)=?+(\\S*+)\\s*+");

  /**
   * A directory whose files stay out of the image.
   *
   * @param cacheId empty if no later step sees them either
   */
  record Scratch(String target, String cacheId, boolean readOnly) {}

  static RunOptions of(String text, UnaryOperator<String> expand) {
    boolean offline = false;
    List<Scratch> mounts = new ArrayList<>();
    int end = 0;
    for (Matcher flag = FLAG.matcher(text); flag.find(); end = flag.end()) {
      switch (flag.group(1)) {
        case "network" -> offline = isOffline(flag.group(2));
        case "mount" -> mounts.addAll(mount(fields(expand.apply(flag.group(2)))));
        default -> throw new BuildFailure("unknown flag: --" + flag.group(1));
      }
    }
    return new RunOptions(offline, mounts, text.substring(end));
  }

  private static boolean isOffline(String mode) {
    return switch (mode) {
      case "default" -> false;
      case "none" -> true;
      case "host" -> throw new BuildFailure("network.host is not allowed");
      default -> throw new BuildFailure("invalid network mode: " + mode);
    };
  }

  private static List<Scratch> mount(Map<String, String> fields) {
    String type = fields.getOrDefault("type", "bind");
    String target = fields.getOrDefault("target", "");
    if (type.equals("secret") || type.equals("ssh")) {
      if (!fields.getOrDefault("required", "false").equals("false")) {
        throw new BuildFailure(type + " " + fields.getOrDefault("id", target) + ": not found");
      }
      return List.of();
    }
    if (!Set.of("bind", "cache", "tmpfs").contains(type)) {
      throw new BuildFailure("unsupported mount type: " + type);
    }
    if (target.isEmpty()) {
      throw new BuildFailure("a mount needs a target");
    }
    if (fields.containsKey("from")) {
      throw new BuildFailure("a mount from another image is not supported by the emulator");
    }
    String source = Paths.normalize("/" + fields.getOrDefault("source", ""));
    if (!source.equals("/")) {
      throw new BuildFailure("failed to compute cache key: \"" + source + "\": not found");
    }
    boolean readOnly =
        type.equals("bind") ? !"true".equals(fields.get("rw")) : "true".equals(fields.get("ro"));
    return List.of(
        new Scratch(
            target, type.equals("cache") ? fields.getOrDefault("id", target) : "", readOnly));
  }

  private static Map<String, String> fields(String list) {
    Map<String, String> fields = new HashMap<>();
    for (String field : list.split(",", -1)) {
      String[] parts = field.split("=", 2);
      String key = parts[0].toLowerCase(Locale.ROOT);
      String name =
          switch (key) {
            case "dst", "destination" -> "target";
            case "src" -> "source";
            case "readonly" -> "ro";
            case "readwrite" -> "rw";
            default -> key;
          };
      fields.put(name, parts.length == 2 ? parts[1] : "true");
    }
    return fields;
  }
}
