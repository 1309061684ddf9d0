package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.os.Program;
import org.jspecify.annotations.Nullable;

/** The commands of this package. */
public final class SystemCommands implements CommandSet {
  @Override
  public String title() {
    return "Processes and the system";
  }

  @Override
  public @Nullable Program create(String name) {
    return switch (name) {
      case "addgroup" -> new Addgroup();
      case "adduser" -> new Adduser();
      case "apk", "dpkg" -> PackageArchitecture.of(name);
      case "arch" -> new Arch();
      case "clear" -> new Clear();
      case "date" -> new DateCommand();
      case "env" -> new Env();
      case "flock" -> new Flock();
      case "free" -> new Free();
      case "getent" -> new Getent();
      case "groupadd" -> new Groupadd();
      case "groups" -> new Groups();
      case "hostname" -> new Hostname();
      case "id" -> new Id();
      case "nice" -> new Nice();
      case "nohup" -> new Nohup();
      case "nologin" -> new Nologin();
      case "nproc" -> new Nproc();
      case "pgrep" -> new Pgrep();
      case "pidof" -> new Pidof();
      case "pkill" -> new Pkill();
      case "printenv" -> new Printenv();
      case "ps" -> new Ps();
      case "runuser" -> Su.runuser();
      case "setsid" -> new Setsid();
      case "sleep" -> new Sleep();
      case "stdbuf" -> new Stdbuf();
      case "stress" -> new Stress();
      case "stty" -> new Stty();
      case "su" -> Su.su();
      case "timeout" -> new Timeout();
      case "tty" -> new Tty();
      case "uname" -> new Uname();
      case "uptime" -> new Uptime();
      case "useradd" -> new Useradd();
      case "which" -> new Which();
      case "whoami" -> new Whoami();
      default -> null;
    };
  }
}
