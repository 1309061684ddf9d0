package dev.createosemu.internal.guest.os;

import dev.createosemu.internal.guest.fs.Content;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an image's binaries: an ELF magic number and the program's name. As ordinary files
 * they can be listed, copied, linked and removed like the real ones.
 */
public final class Executables {
  static final String ELF_MAGIC = "\177ELF";

  private static final String PREFIX = ELF_MAGIC + "\0createos-emulator:";

  private Executables() {}

  public static Content binary(String program) {
    return Content.of(PREFIX + program + "\n");
  }

  static @Nullable String programIn(String head) {
    return head.startsWith(PREFIX) ? head.substring(PREFIX.length()).strip() : null;
  }
}
