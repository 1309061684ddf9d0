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
    return List.of();
  }

  @Override
  public Program create(String name) {
    throw new IllegalArgumentException(name);
  }
}
