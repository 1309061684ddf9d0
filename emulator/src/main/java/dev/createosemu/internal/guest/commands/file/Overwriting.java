package dev.createosemu.internal.guest.commands.file;

import static dev.createosemu.internal.guest.commands.file.FileText.quote;

import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.fs.Stat;
import org.jspecify.annotations.Nullable;

/** What {@code cp} and {@code mv} do about a target that exists. */
final class Overwriting {
  private Overwriting() {}

  /** Returns why the one file cannot replace the other, or null if it can. */
  static @Nullable String clash(String source, Stat sourceStat, String target, Stat targetStat) {
    if (sourceStat.isSameFile(targetStat)) {
      return quote(source) + " and " + quote(target) + " are the same file";
    }
    if (sourceStat.isDirectory() == targetStat.isDirectory()) {
      return null;
    }
    return sourceStat.isDirectory()
        ? "cannot overwrite non-directory " + quote(target) + " with directory " + quote(source)
        : "cannot overwrite directory " + quote(target) + " with non-directory";
  }

  /** Applies the options -u, and the last of the given ones among -f, -i and -n. */
  static boolean isWanted(Invocation call, Stat source, String target, String... options) {
    Stat existing = call.files().statOrNull(target);
    if (call.args().has("u")
        && existing != null
        && !source.modified().isAfter(existing.modified())) {
      return false;
    }
    return switch (call.args().lastOf(options)) {
      case "n" -> false;
      case "i" -> Prompt.confirms(call, "overwrite " + quote(target));
      default -> true;
    };
  }
}
