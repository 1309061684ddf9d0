package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Launch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code su} and {@code runuser}. No account has a password, so only root gets through. */
final class Su extends Command {
  private static final String USER_PATH =
      "/usr/local/bin:/usr/bin:/bin:/usr/local/games:/usr/games";
  private static final String ROOT_PATH =
      "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";
  private static final String OPTIONS = "c|command= l|login m|p|preserve-environment s|shell=";

  private final boolean runsCommands;

  private Su(boolean runsCommands) {
    super(Options.of(OPTIONS + (runsCommands ? " u|user=" : "")));
    this.runsCommands = runsCommands;
  }

  static Su su() {
    return new Su(false);
  }

  static Su runuser() {
    return new Su(true);
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    if (runsCommands && args.has("u")) {
      Users.User user = authorize(call, args.value("u", ""));
      List<String> command = args.operands(1);
      return become(call, user, command, environment(call, user, user.shell(), false));
    }
    Deque<String> words = new ArrayDeque<>(args.operands());
    boolean login = words.removeFirstOccurrence("-") || args.has("l");
    Users.User user = authorize(call, words.isEmpty() ? "root" : words.remove());
    String shell = args.value("s", user.shell().isEmpty() ? "/bin/sh" : user.shell());
    List<String> command = new ArrayList<>(List.of(shell));
    if (login) {
      command.add("-l");
      goHome(call, user);
    }
    if (args.has("c")) {
      command.addAll(List.of("-c", args.value("c", "")));
    }
    command.addAll(words);
    return become(call, user, command, environment(call, user, shell, login));
  }

  private Users.User authorize(Invocation call, String name) {
    Users.User user =
        call.files()
            .users()
            .user(name)
            .orElseThrow(
                () ->
                    new CommandFailure(
                        "user "
                            + name
                            + " does not exist or the user entry does not contain all the required"
                            + " fields"));
    if (!call.process().identity().isRoot()) {
      throw new CommandFailure(
          runsCommands ? "may not be used by non-root users" : "Authentication failure");
    }
    return user;
  }

  private static void goHome(Invocation call, Users.User user) {
    try {
      call.process().changeDirectory(user.home());
    } catch (OsException e) {
      call.warn("warning: cannot change directory to " + user.home() + ": " + e.reason());
    }
  }

  private static Map<String, String> environment(
      Invocation call, Users.User user, String shell, boolean login) {
    Map<String, String> variables = new LinkedHashMap<>(call.process().environment());
    if (login) {
      variables.keySet().retainAll(Set.of("TERM"));
      variables.put("PATH", user.identity().isRoot() ? ROOT_PATH : USER_PATH);
    }
    if (login || !call.args().has("m")) {
      variables.put("HOME", user.home());
      variables.put("SHELL", shell);
      if (login || !user.identity().isRoot()) {
        variables.put("USER", user.name());
        variables.put("LOGNAME", user.name());
      }
    }
    return variables;
  }

  private static int become(
      Invocation call, Users.User user, List<String> command, Map<String, String> environment) {
    try {
      Identity who = call.files().users().loggedIn(user);
      return call.process().exec(Launch.of(command).as(who).environment(environment));
    } catch (OsException e) {
      throw Launching.failure("failed to execute " + command.get(0), e);
    }
  }
}
