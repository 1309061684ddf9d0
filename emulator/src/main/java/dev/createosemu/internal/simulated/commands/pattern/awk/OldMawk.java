package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.commands.Distribution;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.regex.Pattern;

/** Reports what the mawk of Debian 12, the template base, does unlike that of the other images. */
final class OldMawk {
  private static final Pattern INTERVAL = Pattern.compile("(?<!\\\\)\\{\\d+(,\\d*)?}");

  private OldMawk() {}

  static void checkPattern(GuestProcess process, String pattern) {
    if (INTERVAL.matcher(pattern).find() && Distribution.isDebian12(process)) {
      process.tree().noteGap("awk with {n,m} on Debian 12, whose mawk reads it as plain text");
    }
  }

  static void checkInteger(GuestProcess process, double number) {
    if (Math.abs(number) > Integer.MAX_VALUE && Distribution.isDebian12(process)) {
      process
          .tree()
          .noteGap("awk with a number past 2^31 on Debian 12, whose mawk prints it otherwise");
    }
  }
}
