package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.os.Program;
import java.util.List;

/** The commands of this package. */
public final class NetCommands implements CommandSet {
  @Override
  public String title() {
    return "Network";
  }

  @Override
  public List<String> names() {
    return List.of("curl", "nc", "python", "python3", "ss", "wget");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "curl" -> new Curl();
      case "nc" -> new Netcat();
      case "python", "python3" -> new PythonHttpServer();
      case "ss" -> new Ss();
      case "wget" -> new Wget();
      default -> throw new IllegalArgumentException(name);
    };
  }

  @Override
  public boolean emulates(String name, List<String> commandLine) {
    return !name.startsWith("python") || PythonHttpServer.isMeant(commandLine);
  }
}
