package dev.createosemu.internal.simulated.commands.text.diff;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One side of a comparison. Without a {@code stat} it is stdin, or else it is absent. */
record Operand(String name, @Nullable Stat stat) {
  static Operand of(Invocation call, String name) {
    return new Operand(name, name.equals("-") ? null : call.files().statOrNull(name));
  }

  Operand child(Invocation call, String entry) {
    return of(call, Paths.join(name, entry));
  }

  boolean exists() {
    return stat != null || name.equals("-");
  }

  boolean isDirectory() {
    return stat != null && stat.isDirectory();
  }

  void reportIfMissing(Invocation call) {
    if (!exists()) {
      call.attempt(name, () -> call.files().stat(name));
    }
  }

  String describe() {
    String file = stat != null && stat.size() == 0 ? "regular empty file" : "regular file";
    return name + " is a " + (isDirectory() ? "directory" : file);
  }

  /** An absent file is empty, as {@code -N} has it. */
  String read(Invocation call) {
    return !exists() ? "" : CommandFailure.onOsError(name, () -> call.readAll(name));
  }

  String heading(GuestProcess process) {
    Instant time =
        stat != null ? stat.modified() : exists() ? process.kernel().now() : Instant.EPOCH;
    String shown = name.contains(" ") ? '"' + name + '"' : name;
    return shown + "\t" + Strftime.format(process, Strftime.FULL_ISO, time);
  }
}
