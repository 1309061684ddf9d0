package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.Stat;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an image's binaries: an ELF magic number and the program's name. As ordinary files
 * they can be listed, copied, linked and removed like the real ones.
 */
public final class Executables {
  static final String ELF_MAGIC = "\177ELF";

  private static final int HEAD_BYTES = 256;
  private static final String PREFIX = ELF_MAGIC + "\0createos-emulator:";

  private Executables() {}

  public static Content binary(String program) {
    return Content.of(text(program));
  }

  static String text(String program) {
    return PREFIX + program + "\n";
  }

  /** Returns as much of a file as Linux reads to tell how to run it. */
  static String head(Stat file) {
    return file.node().content().head(HEAD_BYTES);
  }

  static @Nullable String programIn(String head) {
    return head.startsWith(PREFIX) ? head.substring(PREFIX.length()).strip() : null;
  }
}
