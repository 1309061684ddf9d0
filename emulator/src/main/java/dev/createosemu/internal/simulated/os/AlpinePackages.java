package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.FileAccess;
import java.util.List;

/** What an {@code apk add} that was stubbed or skipped leaves behind for the emulated programs. */
public final class AlpinePackages {
  /** Lists the packages that were asked for, one on each line. */
  public static final String WORLD = "/etc/apk/world";

  private static final int LARGEST_WORLD = 1 << 16;

  private AlpinePackages() {}

  /** Does nothing for any other command. */
  static void noteAdded(List<String> command, FileAccess files) {
    int verb = command.indexOf("add");
    if (verb < 0 || !Paths.name(command.get(0)).equals("apk")) {
      return;
    }
    List<String> names =
        command.stream()
            .skip(verb + 1L)
            .filter(word -> !word.startsWith("-"))
            .map(word -> word.split("[=~<>@]", 2)[0])
            .toList();
    try {
      files.write(
          WORLD,
          Content.of(files.read(WORLD).head(LARGEST_WORLD) + String.join("\n", names) + "\n"));
      if (names.contains("bash")) {
        files.createIfMissing("/bin/bash", 0755).setContent(Executables.binary("bash"));
      }
    } catch (OsException ignored) {
      // The real apk could not have written them either.
    }
  }
}
