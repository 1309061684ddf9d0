package dev.createosemu.internal.simulated.commands;

import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.GuestProcess;

/** Tells apart the images on which a program of one name behaves differently. */
public final class Distribution {
  private Distribution() {}

  public static boolean isAlpine(GuestProcess process) {
    return !startOf(process, "/etc/alpine-release").isEmpty();
  }

  public static boolean isDebian12(GuestProcess process) {
    return startOf(process, "/etc/debian_version").startsWith("12.");
  }

  /** Reads as root and at no cost, since the real program reads no such file. */
  static String startOf(GuestProcess process, String path) {
    Stat file = process.kernel().fileSystem().asRoot().statOrNull(path);
    return file == null || !file.isRegular() || file.node().specialName() != null
        ? ""
        : file.node().content().head(1 << 16);
  }
}
