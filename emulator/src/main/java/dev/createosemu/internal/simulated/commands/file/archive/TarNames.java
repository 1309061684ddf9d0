package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.text.Bytes;
import java.util.HashSet;
import java.util.Set;

/** Makes the names of members relative, and says so once for each prefix that it takes off. */
final class TarNames {
  private final Invocation call;
  private final boolean keepsAbsolute;
  private final Set<String> reported = new HashSet<>();

  TarNames(Invocation call, Arguments args) {
    this.call = call;
    this.keepsAbsolute = args.has("P");
  }

  String relative(String name) {
    int start = ("/" + name + "/").lastIndexOf("/../");
    int end = start < 0 ? 0 : start + 2;
    while (name.startsWith("/", end)) {
      end++;
    }
    if (keepsAbsolute || end == 0) {
      return name;
    }
    if (reported.add(name.substring(0, end))) {
      call.warn("Removing leading `" + name.substring(0, end) + "' from member names");
    }
    return end == name.length() ? "." : name.substring(end);
  }

  /** The library holds names as text, which a name that is not UTF-8 would not survive. */
  static String toText(String name) {
    if (!Characters.isValidUtf8(name)) {
      throw CommandFailure.unsupported("archiving a name that is not UTF-8");
    }
    return Bytes.toText(name);
  }
}
