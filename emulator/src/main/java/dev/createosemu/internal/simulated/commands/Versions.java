package dev.createosemu.internal.simulated.commands;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What GNU's tools answer to {@code --version}, by which scripts tell them from BSD's. */
final class Versions {
  private static final List<String> COREUTILS =
      List.of(
          ("base64 basename cat chgrp chmod chown cksum comm cp cut date dd df dirname du env"
                  + " expand fold head id install join ln ls md5sum mkdir mkfifo mktemp mv nl nohup"
                  + " nproc od paste printenv readlink realpath rm rmdir seq sha1sum sha256sum"
                  + " sha512sum shuf sleep sort split stat tac tail tee timeout touch tr truncate"
                  + " uname uniq wc whoami")
              .split(" ", -1));

  private Versions() {}

  /** Returns the first line, with the versions of Ubuntu 24.04, or null for another program. */
  static @Nullable String of(String program) {
    return switch (program) {
      case "grep" -> "grep (GNU grep) 3.11";
      case "rg" -> "ripgrep 14.1.0";
      case "sed" -> "sed (GNU sed) 4.9";
      case "tar" -> "tar (GNU tar) 1.35";
      case "find", "xargs" -> program + " (GNU findutils) 4.9.0";
      case "diff", "cmp" -> program + " (GNU diffutils) 3.10";
      case "gzip" -> "gzip 1.12";
      case "wget" -> "GNU Wget 1.21.4 built on linux-gnu.";
      default -> COREUTILS.contains(program) ? program + " (GNU coreutils) 9.4" : null;
    };
  }
}
