package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.state.Attribute;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Variable;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** {@code cd} and {@code pwd}. */
final class Directories {
  private static final Options OPTIONS = Options.of("L P");

  private Directories() {}

  static int cd(Call call) {
    Arguments arguments = call.parse(OPTIONS);
    List<String> operands = arguments.operands();
    if (operands.size() > 1 && call.isExtended()) {
      throw new CommandFailure("too many arguments");
    }
    boolean back = !operands.isEmpty() && operands.get(0).equals("-");
    String path =
        operands.isEmpty() || back ? required(call, back ? "OLDPWD" : "HOME") : operands.get(0);
    String found = searchCdPath(call, path);
    enter(call, found, isPhysical(call, arguments));
    if (back || !found.equals(path)) {
      call.println(call.state().directory());
    }
    return 0;
  }

  static int pwd(Call call) {
    boolean physical = isPhysical(call, call.parse(OPTIONS));
    call.println(physical ? realDirectory(call) : call.state().directory());
    return 0;
  }

  /** The path that the shell remembers comes first, even if it now names another directory. */
  private static String realDirectory(Call call) {
    FileAccess files = call.process().files();
    return Stream.of(call.state().directory(), ".")
        .filter(files::isDirectory)
        .map(files::realPath)
        .findFirst()
        .orElseThrow(
            () ->
                new CommandFailure(
                    "error retrieving current directory: No such file or directory"));
  }

  /** Unless it is physical, {@code ..} undoes the last name even if that is a symbolic link. */
  static void enter(Call call, String path, boolean physical) {
    ShellState state = call.state();
    GuestProcess process = call.process();
    String old = state.directory();
    String joined = Paths.join(old, path);
    String logical = Paths.normalize(joined);
    boolean literal =
        physical || !process.files().isDirectory(joined) || !process.files().isDirectory(logical);
    try {
      process.changeDirectory(literal ? path : logical);
    } catch (OsException e) {
      throw state.failure(Message.CANNOT_ENTER, path, e.reason());
    }
    state.variables().put("OLDPWD", Variable.of(old).with(Attribute.EXPORTED, true));
    state.setDirectory(literal ? process.directory() : logical);
  }

  private static boolean isPhysical(Call call, Arguments arguments) {
    String choice = arguments.lastOf("L", "P");
    return choice.isEmpty() ? call.state().isOn(Option.PHYSICAL) : choice.equals("P");
  }

  private static String required(Call call, String variable) {
    String value = call.state().variables().text(variable);
    if (value == null && call.isExtended()) {
      throw new CommandFailure(variable + " not set");
    }
    return Objects.requireNonNullElse(value, "");
  }

  private static String searchCdPath(Call call, String path) {
    String directories = call.state().variables().text("CDPATH");
    if (directories == null || path.matches("/.*|\\.\\.?(/.*)?")) {
      return path;
    }
    return Stream.of(directories.split(":", -1))
        .map(directory -> Paths.join(directory, path))
        .filter(candidate -> call.process().files().isDirectory(candidate))
        .findFirst()
        .orElse(path);
  }
}
