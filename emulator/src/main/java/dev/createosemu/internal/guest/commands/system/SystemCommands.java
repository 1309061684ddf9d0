package dev.createosemu.internal.guest.commands.system;

import dev.createosemu.internal.guest.commands.CommandSet;
import dev.createosemu.internal.guest.os.Program;
import java.util.List;

/** The commands of this package. */
public final class SystemCommands implements CommandSet {
  @Override
  public String title() {
    return "Processes and the system";
  }

  @Override
  public List<String> names() {
    return List.of("env", "hostname", "nohup", "printenv", "setsid", "sleep", "timeout", "uname");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "env" -> new Env();
      case "hostname" -> new Hostname();
      case "nohup" -> new Nohup();
      case "printenv" -> new Printenv();
      case "setsid" -> new Setsid();
      case "sleep" -> new Sleep();
      case "timeout" -> new Timeout();
      case "uname" -> new Uname();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
