package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Distribution;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.List;

/** BusyBox's on Alpine, and elsewhere Debian's, which shares only the long options. */
final class Adduser extends Command {
  Adduser() {
    super(
        Options.of(
            "D|disabled-password g|gecos= G|ingroup= h|home= H|no-create-home s|shell= S|system"
                + " u|uid="));
  }

  @Override
  protected int run(Invocation call) {
    boolean isBusyBox = requireDialect(call);
    Arguments args = call.args();
    List<String> names = args.operands(1, 2);
    if (names.size() == 2) {
      return join(call, names.get(0), names.get(1));
    }
    boolean system = args.has("S");
    if (!system && !args.has("D")) {
      throw CommandFailure.unsupported("asking for a password");
    }
    boolean homeless = system && !isBusyBox && !args.has("h");
    String shell = isBusyBox ? "/bin/sh" : "/bin/bash";
    String noShell = isBusyBox ? "/sbin/nologin" : "/usr/sbin/nologin";
    var user =
        new NewUser(
            names.get(0),
            args.value("u"),
            system,
            system ? args.value("G", "nogroup") : args.value("G"),
            args.value("g", ""),
            args.value("h", homeless ? "/nonexistent" : "/home/" + names.get(0)),
            args.value("s", system ? noShell : shell));
    user.add(call, List.of());
    if (!args.has("H") && !homeless) {
      user.makeHome(call, isBusyBox ? 02755 : 0700);
    }
    return 0;
  }

  /** Returns whether this is BusyBox. Debian's tools refuse its short options. */
  static boolean requireDialect(Invocation call) {
    boolean isBusyBox = Distribution.isAlpine(call.process());
    for (String word : call.process().arguments()) {
      if (!isBusyBox && word.matches("-[A-Za-z].*")) {
        throw new CommandFailure("Unknown or ambiguous option: " + word.substring(1));
      }
    }
    return isBusyBox;
  }

  static int join(Invocation call, String user, String group) {
    if (AccountFile.PASSWD.find(call, user).isEmpty()) {
      throw new CommandFailure("unknown user " + user);
    }
    NewUser.join(call, user, List.of(NewUser.findGroup(call, group)));
    return 0;
  }
}
