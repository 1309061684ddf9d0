package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.text.Text;
import java.util.Set;

/** The rules for where a disk is mounted, and which folder of it is shown. */
public final class MountPaths {
  public static final int MOST_PER_SANDBOX = 20;

  private static final int LONGEST = 512;
  private static final Set<String> KERNEL = Set.of("proc", "sys", "dev");
  private static final Set<String> SYSTEM =
      Set.of(
          "/", "/bin", "/boot", "/dev", "/etc", "/lib", "/proc", "/root", "/run", "/sbin", "/sys",
          "/tmp", "/usr", "/var");

  private MountPaths() {}

  /** Returns the normalized path, or refuses it under the field's name. */
  public static String mountPath(String field, String path) {
    require(!path.isEmpty(), field, "required");
    require(path.startsWith("/"), field, "must be absolute");
    require(!Paths.split(path).contains(".."), field, "must not contain '..'");
    require(Text.byteLength(path) <= LONGEST, field, "exceeds 512 chars");
    String normal = Paths.normalize(path);
    require(!SYSTEM.contains(normal), field, "must not target system path " + Text.quote(normal));
    require(
        !KERNEL.contains(Paths.split(normal).get(0)),
        field,
        "mount_path " + Text.quote(normal) + " is reserved (cannot mount under /proc, /sys, /dev)");
    return normal;
  }

  /** Returns the folder without outer blanks and slashes, or refuses it under the field's name. */
  public static String subPath(String field, String sent) {
    String path = Text.trim(sent).replaceAll("^/++|(?<!/)/++\\z", "");
    require(Text.byteLength(path) <= LONGEST, field, "exceeds 512 chars");
    require(!path.contains(".."), field, "must not contain '..'");
    require(!path.contains("\0"), field, "must not contain NUL");
    require(!path.startsWith("-"), field, "must not start with '-'");
    return path;
  }

  private static void require(boolean condition, String field, String reason) {
    Refusal.require(condition, field + ": " + reason);
  }
}
