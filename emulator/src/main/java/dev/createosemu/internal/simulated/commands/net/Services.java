package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.fs.FileAccess;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names of TCP ports in {@code /etc/services}. */
final class Services {
  private static final int LARGEST_FILE = 1 << 20;
  private static final Pattern LINE = Pattern.compile("(?m)^([^\\s#]++)[ \\t]++(\\d{1,5})/tcp\\b");

  private final Map<Integer, String> names = new HashMap<>();
  private final Map<String, Integer> ports = new HashMap<>();

  Services(FileAccess files) {
    for (Matcher line = LINE.matcher(read(files)); line.find(); ) {
      names.putIfAbsent(Integer.valueOf(line.group(2)), line.group(1));
      ports.putIfAbsent(line.group(1), Integer.valueOf(line.group(2)));
    }
  }

  /** Returns a port's name, or its number if it has none. */
  String name(int port) {
    return names.getOrDefault(port, Integer.toString(port));
  }

  @Nullable Integer port(String name) {
    return ports.get(name);
  }

  private static String read(FileAccess files) {
    try {
      return files.read("/etc/services").head(LARGEST_FILE);
    } catch (OsException unreadable) {
      return "";
    }
  }
}
