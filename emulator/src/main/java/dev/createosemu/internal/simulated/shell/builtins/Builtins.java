package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.shell.run.Builtin;
import dev.createosemu.internal.simulated.shell.run.Call;
import org.jspecify.annotations.Nullable;

/** Finds built-ins by name. Each one's class is loaded only when it is first used. */
public final class Builtins {
  private Builtins() {}

  public static @Nullable Builtin find(String name) {
    return switch (name) {
      case ":", "true" -> call -> 0;
      case "false" -> call -> 1;
      case "echo" -> Utilities::echo;
      case "printf" -> Utilities::printf;
      case "test", "[" -> Utilities::test;
      case "kill" -> Utilities::kill;
      case "break", "continue" -> Control::leaveLoop;
      case "return" -> Control::leaveFunction;
      case "exit", "logout" -> Control::exit;
      case "shift" -> Control::shift;
      case "caller" -> Control::caller;
      case "eval" -> Evaluation::eval;
      case ".", "source" -> Evaluation::source;
      case "exec" -> Evaluation::exec;
      case "let" -> Evaluation::let;
      case "builtin" -> Evaluation::builtin;
      case "command" -> Lookup::command;
      case "type" -> Lookup::type;
      case "hash" -> Lookup::hash;
      case "declare", "typeset", "local", "export", "readonly" -> call -> new Declare(call).run();
      case "unset" -> Unset::run;
      case "set" -> SetAndShopt::set;
      case "shopt" -> SetAndShopt::shopt;
      case "alias" -> Aliases::alias;
      case "unalias" -> Aliases::unalias;
      case "getopts" -> call -> new Getopts(call).run();
      case "read" -> call -> new Read(call).run();
      case "mapfile", "readarray" -> Mapfile::run;
      case "cd" -> Directories::cd;
      case "pwd" -> Directories::pwd;
      case "pushd" -> call -> new DirectoryStack(call).push();
      case "popd" -> call -> new DirectoryStack(call).pop();
      case "dirs" -> call -> new DirectoryStack(call).list();
      case "trap" -> Trap::run;
      case "wait" -> call -> new Wait(call).run();
      case "jobs" -> JobControl::jobs;
      case "fg" -> JobControl::foreground;
      case "bg" -> JobControl::background;
      case "disown" -> JobControl::disown;
      case "umask" -> Umask::run;
      case "ulimit" -> Ulimit::run;
      case "bind",
          "compgen",
          "complete",
          "compopt",
          "enable",
          "fc",
          "help",
          "history",
          "suspend",
          "times" ->
          Builtins::unsupported;
      default -> null;
    };
  }

  private static int unsupported(Call call) {
    throw CommandFailure.unsupported("this built-in");
  }
}
