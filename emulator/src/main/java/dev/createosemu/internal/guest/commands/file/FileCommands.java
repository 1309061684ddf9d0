package dev.createosemu.internal.guest.commands.file;

import dev.createosemu.internal.guest.commands.CommandSet;
import dev.createosemu.internal.guest.commands.file.archive.Gzip;
import dev.createosemu.internal.guest.commands.file.archive.Tar;
import dev.createosemu.internal.guest.commands.file.archive.Unzip;
import dev.createosemu.internal.guest.commands.file.archive.Zip;
import dev.createosemu.internal.guest.commands.file.find.Find;
import dev.createosemu.internal.guest.os.Program;
import java.util.List;

/** The commands of this package. */
public final class FileCommands implements CommandSet {
  @Override
  public String title() {
    return "Files and archives";
  }

  @Override
  public List<String> names() {
    return List.of(
        "basename",
        "chgrp",
        "chmod",
        "chown",
        "cp",
        "dd",
        "df",
        "dirname",
        "du",
        "fallocate",
        "find",
        "gunzip",
        "gzip",
        "install",
        "ln",
        "ls",
        "mkdir",
        "mkfifo",
        "mktemp",
        "mv",
        "readlink",
        "realpath",
        "rm",
        "rmdir",
        "stat",
        "sync",
        "tar",
        "touch",
        "tree",
        "truncate",
        "unzip",
        "zcat",
        "zip");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "basename" -> new Basename();
      case "chgrp" -> new Chown();
      case "chmod" -> new Chmod();
      case "chown" -> new Chown();
      case "cp" -> new Cp();
      case "dd" -> new Dd();
      case "df" -> new Df();
      case "dirname" -> new Dirname();
      case "du" -> new Du();
      case "fallocate" -> new Fallocate();
      case "find" -> new Find();
      case "gunzip" -> new Gzip();
      case "gzip" -> new Gzip();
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
      case "tar" -> new Tar();
      case "touch" -> new Touch();
      case "tree" -> new Tree();
      case "truncate" -> new Truncate();
      case "unzip" -> new Unzip();
      case "zcat" -> new Gzip();
      case "zip" -> new Zip();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
