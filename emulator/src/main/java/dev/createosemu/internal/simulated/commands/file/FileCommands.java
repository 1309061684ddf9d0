package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.os.Program;
import org.jspecify.annotations.Nullable;

/** The commands of this package. */
public final class FileCommands implements CommandSet {
  @Override
  public String title() {
    return "Files";
  }

  @Override
  public @Nullable Program create(String name) {
    return switch (name) {
      case "basename" -> new Basename();
      case "chmod" -> new Chmod();
      case "chgrp", "chown" -> new Chown();
      case "cp" -> new Cp();
      case "dd" -> new Dd();
      case "df" -> new Df();
      case "dirname" -> new Dirname();
      case "du" -> new Du();
      case "fallocate" -> new Fallocate();
      case "install" -> new Install();
      case "ln" -> new Ln();
      case "ls" -> new Ls();
      case "mkdir" -> new Mkdir();
      case "mkfifo" -> new Mkfifo();
      case "mktemp" -> new Mktemp();
      case "mv" -> new Mv();
      case "readlink" -> new Readlink();
      case "realpath" -> new Realpath();
      case "rm" -> new Rm();
      case "rmdir" -> new Rmdir();
      case "stat" -> new StatCommand();
      case "sync" -> new Sync();
      case "touch" -> new Touch();
      case "tree" -> new Tree();
      case "truncate" -> new Truncate();
      default -> null;
    };
  }
}
