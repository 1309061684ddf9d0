package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.os.Program;
import java.util.List;

/** The commands of this package. */
public final class ArchiveCommands implements CommandSet {
  @Override
  public String title() {
    return "Archives";
  }

  @Override
  public List<String> names() {
    return List.of("gunzip", "gzip", "tar", "unzip", "zcat", "zip");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "gunzip" -> new Gzip();
      case "gzip" -> new Gzip();
      case "tar" -> new Tar();
      case "unzip" -> new Unzip();
      case "zcat" -> new Gzip();
      case "zip" -> new Zip();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
