package dev.createosemu.internal.guest.commands.file;

import dev.createosemu.internal.guest.commands.CommandSet;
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
    return List.of("chmod", "ls", "mkdir", "rm", "stat");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "chmod" -> new Chmod();
      case "ls" -> new Ls();
      case "mkdir" -> new Mkdir();
      case "rm" -> new Rm();
      case "stat" -> new StatCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
