package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Mount;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.fs.Volume;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** How GNU's tools write the facts of a file. */
public final class FileText {
  private static final Pattern NEEDS_NO_QUOTES =
      Pattern.compile("[\\w%+,./:@{}\\]#~\\x80-\\xff-]+");

  private FileText() {}

  /** Quotes a name for a message. */
  public static String quote(String name) {
    if (name.contains("'") && name.chars().noneMatch(c -> "\"$`\\!".indexOf(c) >= 0)) {
      return '"' + name + '"';
    }
    return "'" + name.replace("'", "'\\''") + "'";
  }

  public static String quoteIfNeeded(String name) {
    return NEEDS_NO_QUOTES.matcher(name).matches() ? name : quote(name);
  }

  /** Returns the type and the permissions, as in {@code drwxr-xr-x}. */
  public static String mode(Stat stat) {
    return (stat.isRegular() ? '-' : typeLetter(stat.type())) + permissions(stat.mode());
  }

  public static String permissions(int mode) {
    var text = new StringBuilder();
    for (int who = 0; who < 3; who++) {
      int bits = mode >> (6 - 3 * who);
      boolean special = (mode & (04000 >> who)) != 0;
      String executeLetters = !special ? "-x" : who == 2 ? "Tt" : "Ss";
      text.append((bits & 4) == 0 ? '-' : 'r')
          .append((bits & 2) == 0 ? '-' : 'w')
          .append(executeLetters.charAt(bits & 1));
    }
    return text.toString();
  }

  /** Returns the letter by which {@code find -type} knows a type. */
  public static char typeLetter(FileType type) {
    return switch (type) {
      case REGULAR -> 'f';
      case DIRECTORY -> 'd';
      case SYMLINK -> 'l';
      case FIFO -> 'p';
      case DEVICE -> 'c';
    };
  }

  /** Returns the mode with the type's bits, as {@code st_mode} holds it. */
  public static int rawMode(Stat stat) {
    int typeBits =
        switch (stat.type()) {
          case REGULAR -> 0100000;
          case DIRECTORY -> 0040000;
          case SYMLINK -> 0120000;
          case FIFO -> 0010000;
          case DEVICE -> 0020000;
        };
    return typeBits | stat.mode();
  }

  /** Returns the number of the device that holds a file, as {@code st_dev} does. */
  public static int volumeNumber(FileAccess files, Stat stat) {
    List<Volume> volumes = files.mounts().stream().map(Mount::volume).toList();
    return volumes.indexOf(stat.node().volume()) + 1;
  }

  /** Returns how many units the bytes take, a started one included. */
  public static long units(long bytes, long unitBytes) {
    return -Math.floorDiv(-bytes, unitBytes);
  }

  static String typeName(Stat stat) {
    return switch (stat.type()) {
      case REGULAR -> stat.size() == 0 ? "regular empty file" : "regular file";
      case DIRECTORY -> "directory";
      case SYMLINK -> "symbolic link";
      case FIFO -> "fifo";
      case DEVICE -> "character special file";
    };
  }

  /** Returns the mark that {@code ls -F} puts after a name. */
  static String indicator(Stat stat) {
    return switch (stat.type()) {
      case REGULAR -> (stat.mode() & 0111) == 0 ? "" : "*";
      case DIRECTORY -> "/";
      case SYMLINK -> "@";
      case FIFO -> "|";
      case DEVICE -> "";
    };
  }

  /** Returns a device's major and minor numbers in Linux, which are 0 for any other file. */
  static DeviceNumber deviceNumber(Stat stat) {
    return switch (Objects.requireNonNullElse(stat.node().specialName(), "")) {
      case "null" -> new DeviceNumber(1, 3);
      case "zero" -> new DeviceNumber(1, 5);
      case "full" -> new DeviceNumber(1, 7);
      case "random" -> new DeviceNumber(1, 8);
      case "urandom" -> new DeviceNumber(1, 9);
      case "tty" -> new DeviceNumber(5, 0);
      default -> new DeviceNumber(0, 0);
    };
  }

  record DeviceNumber(int major, int minor) {}
}
