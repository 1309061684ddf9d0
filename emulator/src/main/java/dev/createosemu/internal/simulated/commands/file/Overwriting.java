package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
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

  /** Returns a test that refuses a second file for one target, as the first would be lost. */
  static Predicate<Operands.Transfer> oncePerTarget(Invocation call) {
    Map<String, String> sources = new HashMap<>();
    return transfer -> {
      Stat stat = call.files().lstatOrNull(transfer.source());
      if (stat == null || stat.isDirectory()) {
        return true;
      }
      String earlier = sources.putIfAbsent(transfer.target(), transfer.source());
      boolean wouldReplace =
          earlier != null
              && !earlier.equals(transfer.source())
              && call.files().lstatOrNull(transfer.target()) != null
              && call.args().given().stream().noneMatch(option -> option.is("n"));
      if (wouldReplace) {
        call.error(
            "will not overwrite just-created "
                + quote(transfer.target())
                + " with "
                + quote(transfer.source()));
      }
      return !wouldReplace;
    };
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
