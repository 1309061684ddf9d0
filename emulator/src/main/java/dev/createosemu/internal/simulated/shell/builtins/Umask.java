package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.file.ModeChange;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import java.util.Locale;

/** {@code umask}. */
final class Umask {
  private static final int ALL = 0777;

  private Umask() {}

  static int run(Call call) {
    Arguments arguments = call.parse(Options.of("p S"));
    GuestProcess process = call.process();
    if (!arguments.operands().isEmpty()) {
      process.setUmask(parse(arguments.operands().get(0), process.umask()));
    } else if (arguments.has("S")) {
      int allowed = ~process.umask();
      call.println(
          "u=%s,g=%s,o=%s"
              .formatted(letters(allowed >> 6), letters(allowed >> 3), letters(allowed)));
    } else {
      call.println(
          (arguments.has("p") ? "umask " : "")
              + String.format(Locale.ROOT, "%04o", process.umask()));
    }
    return 0;
  }

  private static int parse(String mask, int old) {
    if (Names.smallNumber(mask) >= 0) {
      if (!mask.matches("[0-7]{1,4}")) {
        throw new CommandFailure(mask + ": octal number out of range");
      }
      return Integer.parseInt(mask, 8);
    }
    return ~ModeChange.parse(mask).applyTo(~old & ALL, false, 0) & ALL;
  }

  private static String letters(int bits) {
    return ((bits & 4) == 0 ? "" : "r")
        + ((bits & 2) == 0 ? "" : "w")
        + ((bits & 1) == 0 ? "" : "x");
  }
}
