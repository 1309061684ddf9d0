package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.os.Program;
import org.jspecify.annotations.Nullable;

/** The commands of this package. */
public final class ArchiveCommands implements CommandSet {
  @Override
  public String title() {
    return "Archives";
  }

  @Override
  public @Nullable Program create(String name) {
    return switch (name) {
      case "gunzip", "gzip", "zcat" -> new Gzip();
      case "tar" -> new Tar();
      case "unzip" -> new Unzip();
      case "zip" -> new Zip();
      default -> null;
    };
  }
}
