package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.os.Program;
import org.jspecify.annotations.Nullable;

/** The commands of this package. */
public final class NetCommands implements CommandSet {
  @Override
  public String title() {
    return "Network";
  }

  @Override
  public @Nullable Program create(String name) {
    return switch (name) {
      case "curl" -> new Curl();
      case "nc" -> new Netcat();
      case "python", "python3" -> new PythonHttpServer();
      case "ss" -> new Ss();
      case "wget" -> new Wget();
      default -> null;
    };
  }
}
