package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.StubbedInstalls;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.run.Programs;
import dev.createosemu.internal.simulated.shell.state.ShellFunction;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Variables;
import dev.createosemu.internal.simulated.shell.state.Variables.ScopeKind;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Printer;
import dev.createosemu.internal.simulated.shell.syntax.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The built-ins that say what a command name means. */
final class Lookup {
  private static final Options COMMAND_OPTIONS = Options.of("p v V");

  private Lookup() {}

  /**
   * One thing that a name stands for.
   *
   * @param kind as {@code type -t} prints it
   * @param brief as {@code command -v} prints it
   */
  private record Meaning(String kind, String brief, String sentence) {
    boolean isFile() {
      return kind.equals("file");
    }
  }

  static int command(Call call) {
    Arguments arguments = call.parse(COMMAND_OPTIONS);
    List<String> words = arguments.operands();
    Variables variables = call.state().variables();
    variables.enterScope(ScopeKind.COMMAND);
    try {
      if (arguments.has("p")) {
        variables.putTemporary("PATH", variables.get("PATH").with(Programs.STANDARD_PATH));
      }
      if (arguments.has("v") || arguments.has("V")) {
        return identify(call, words, arguments.has("V"));
      }
      return words.isEmpty() ? 0 : call.shell().commands().runPlain(words);
    } finally {
      variables.leaveScope();
    }
  }

  static int type(Call call) {
    call.refuseInAsh("-.+");
    if (!call.isExtended()) {
      return call.forEach(call.operands(), name -> identify(call, List.of(name), true) == 0)
          * Programs.NOT_FOUND;
    }
    Arguments arguments = call.parse(Options.of("a f p P t"));
    return call.forEach(arguments.operands(), name -> type(call, arguments, name));
  }

  static int hash(Call call) {
    Arguments arguments = call.parse(Options.of("d l p= r t v"));
    Map<String, ShellState.Hashed> hashed = call.state().hashed();
    if (arguments.has("l") || arguments.has("v")) {
      throw CommandFailure.unsupported("this option");
    }
    if (arguments.has("r")) {
      hashed.clear();
    } else if (arguments.operands().isEmpty()) {
      call.println(hashed.isEmpty() ? "hash: hash table empty" : "hits\tcommand");
      hashed.values().forEach(each -> call.println("%4s\t%s".formatted(each.hits(), each.path())));
    }
    return call.forEach(arguments.operands(), name -> hash(call, arguments, name));
  }

  private static boolean hash(Call call, Arguments arguments, String name) {
    Map<String, ShellState.Hashed> hashed = call.state().hashed();
    if (arguments.has("d") || arguments.has("t")) {
      ShellState.Hashed known = arguments.has("d") ? hashed.remove(name) : hashed.get(name);
      if (known == null) {
        throw notFound(name);
      }
      if (arguments.has("t")) {
        call.println(known.path());
      }
    } else if (call.shell().builtin(name) == null && !call.state().functions().containsKey(name)) {
      String path =
          arguments.has("p") ? arguments.value("p") : files(call, name).findFirst().orElse(null);
      if (path == null) {
        StubbedInstalls.noteFailedSearch(call.process(), name);
        throw notFound(name);
      }
      hashed.put(name, new ShellState.Hashed(path, 0));
    }
    return true;
  }

  private static boolean type(Call call, Arguments arguments, String name) {
    boolean paths = arguments.has("p") || arguments.has("P");
    List<Meaning> meanings =
        meanings(call, name)
            .filter(meaning -> meaning.isFile() || !arguments.has("P"))
            .filter(meaning -> !meaning.kind.equals("function") || !arguments.has("f"))
            .limit(arguments.has("a") ? Long.MAX_VALUE : 1)
            .toList();
    if (meanings.isEmpty() && !paths && !arguments.has("t")) {
      throw notFound(name);
    }
    for (Meaning meaning : meanings) {
      if (arguments.has("t")) {
        call.println(meaning.kind);
      } else if (!paths || meaning.isFile()) {
        call.println(paths ? meaning.brief : meaning.sentence);
      }
    }
    return !meanings.isEmpty();
  }

  /** bash succeeds if it knows any of the names; dash looks only at the first. */
  private static int identify(Call call, List<String> names, boolean verbose) {
    int status = names.isEmpty() ? 0 : call.isExtended() ? 1 : Programs.NOT_FOUND;
    for (String name : call.isExtended() || names.isEmpty() ? names : names.subList(0, 1)) {
      Optional<Meaning> meaning = meanings(call, name).findFirst();
      if (meaning.isPresent()) {
        call.println(verbose ? meaning.get().sentence : meaning.get().brief);
        status = 0;
      } else if (verbose && call.isExtended()) {
        call.warn(notFound(name).reason());
      } else if (verbose) {
        call.println(notFound(name).reason());
      }
    }
    return status;
  }

  /** Returns every meaning, the one that would be used first. */
  private static Stream<Meaning> meanings(Call call, String name) {
    ShellState state = call.state();
    Dialect dialect = state.dialect();
    List<Meaning> meanings = new ArrayList<>();
    String alias = state.expandAlias(name);
    if (alias != null) {
      String definition = "alias " + name + "=" + Quoting.single(alias);
      meanings.add(new Meaning("alias", definition, dialect.say(Message.IS_ALIAS, name, alias)));
    }
    if (dialect.isKeyword(name)) {
      meanings.add(new Meaning("keyword", name, name + " is a shell keyword"));
    }
    ShellFunction function = state.functions().get(name);
    if (function != null) {
      String text = Printer.function(name, function.body());
      meanings.add(new Meaning("function", name, dialect.say(Message.IS_FUNCTION, name, text)));
    }
    if (call.shell().builtin(name) != null) {
      String kind = dialect.isSpecialBuiltin(name) ? "special shell builtin" : "shell builtin";
      meanings.add(new Meaning("builtin", name, name + " is a " + kind));
    }
    files(call, name)
        .forEach(path -> meanings.add(new Meaning("file", path, name + " is " + path)));
    if (meanings.isEmpty()) {
      StubbedInstalls.noteFailedSearch(call.process(), name);
    }
    return meanings.stream();
  }

  private static Stream<String> files(Call call, String name) {
    GuestProcess process = call.process();
    if (name.contains("/")) {
      FileAccess files = process.files();
      return files.may(Permission.EXECUTE, name) && !files.isDirectory(name)
          ? Stream.of(name)
          : Stream.empty();
    }
    // The whole path comes first, since a program that is only a stub is found in any directory.
    String searchPath = new Programs(call.shell()).searchPath();
    return Stream.concat(Stream.of(searchPath), Stream.of(searchPath.split(":", -1)))
        .flatMap(directories -> Stream.ofNullable(process.findProgram(name, directories)))
        .distinct();
  }

  private static CommandFailure notFound(String name) {
    return new CommandFailure(name + ": not found");
  }
}
