package dev.createosemu.internal.simulated.shell.state;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.ParseContext;
import dev.createosemu.internal.simulated.shell.syntax.Printer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything of a shell that a subshell starts with a copy of, and the process that has it. */
public final class ShellState implements ParseContext {
  public static final String DEFAULT_SEPARATORS = " \t\n";

  private static final int COPIED_ENTRIES_PER_STEP = 32;

  private final Dialect dialect;
  private final int pid;
  private final int subshellDepth;
  private final ShellOptions options;
  private final Variables variables;
  private final SpecialVariables specials;
  private final CallStack calls;
  private final Map<String, ShellFunction> functions = new TreeMap<>();
  private final Map<String, String> aliases = new TreeMap<>();
  private final Map<String, Hashed> hashed = new TreeMap<>();

  private final List<String> directoryStack = new ArrayList<>();
  private GuestProcess process;
  private String name;
  private String directory;
  private List<String> arguments = List.of();
  private int status;
  private int line;
  private int lastBackgroundPid;
  private int optionOffset;
  private boolean utf8;

  /** Where a program was found, and how often it has run since. */
  public record Hashed(String path, int hits) {}

  public ShellState(GuestProcess process, Dialect dialect) {
    this.process = process;
    this.dialect = dialect;
    pid = process.pid();
    subshellDepth = 0;
    name = process.arguments().get(0);
    directory = process.directory();
    options = new ShellOptions(dialect);
    calls = new CallStack();
    variables = new Variables(this);
    specials = new SpecialVariables(this);
  }

  private ShellState(ShellState parent) {
    process = parent.process;
    dialect = parent.dialect;
    pid = parent.pid;
    subshellDepth = parent.subshellDepth + 1;
    name = parent.name;
    directory = parent.directory;
    arguments = parent.arguments;
    status = parent.status;
    line = parent.line;
    lastBackgroundPid = parent.lastBackgroundPid;
    optionOffset = parent.optionOffset;
    utf8 = parent.utf8;
    functions.putAll(parent.functions);
    aliases.putAll(parent.aliases);
    hashed.putAll(parent.hashed);

    directoryStack.addAll(parent.directoryStack);
    options = new ShellOptions(parent.options);
    calls = new CallStack(parent.calls);
    variables = new Variables(this, parent.variables);
    specials = new SpecialVariables(this, parent.specials);
  }

  /** Returns a copy as of now, for a subshell that will {@link #moveTo} its process later. */
  public ShellState copy() {
    process.step((variables.count() + functions.size() + aliases.size()) / COPIED_ENTRIES_PER_STEP);
    return new ShellState(this);
  }

  public void moveTo(GuestProcess child) {
    process = child;
  }

  @Override
  public GuestProcess process() {
    return process;
  }

  @Override
  public Dialect dialect() {
    return dialect;
  }

  @Override
  public boolean hasExtendedGlobs() {
    return isOn(Option.EXTGLOB);
  }

  @Override
  public boolean isUtf8() {
    return utf8;
  }

  @Override
  public @Nullable String expandAlias(String word) {
    return isOn(Option.EXPAND_ALIASES) ? aliases.get(word) : null;
  }

  public boolean has(Trait trait) {
    return dialect.has(trait);
  }

  public boolean isOn(Option option) {
    return options.isOn(option);
  }

  /** Whether this is the shell that prompts, rather than a script or one of its subshells. */
  public boolean isInteractive() {
    return isOn(Option.INTERACTIVE) && subshellDepth == 0;
  }

  public ShellOptions options() {
    return options;
  }

  public Variables variables() {
    return variables;
  }

  public SpecialVariables specials() {
    return specials;
  }

  public CallStack calls() {
    return calls;
  }

  public Map<String, ShellFunction> functions() {
    return functions;
  }

  public Map<String, String> aliases() {
    return aliases;
  }

  public Map<String, Hashed> hashed() {
    return hashed;
  }

  /** Returns the directories that {@code pushd} has left, the latest first. */
  public List<String> directoryStack() {
    return directoryStack;
  }

  /** Returns {@code $$}, which in a subshell is still the main shell's number. */
  public int pid() {
    return pid;
  }

  public int subshellDepth() {
    return subshellDepth;
  }

  /** Returns {@code $0}. */
  public String name() {
    return name;
  }

  public void setName(String newName) {
    name = newName;
  }

  /** Returns the working directory by the path that led to it, symbolic links included. */
  public String directory() {
    return directory;
  }

  public void setDirectory(String path) {
    directory = path;
    variables.put("PWD", path);
  }

  /** Returns the positional parameters. */
  public List<String> arguments() {
    return arguments;
  }

  public void setArguments(List<String> values) {
    arguments = values;
  }

  /** Returns {@code $?}. */
  public int status() {
    return status;
  }

  public void setStatus(int code) {
    status = code;
  }

  public int line() {
    return line;
  }

  public void setLine(int number) {
    line = number;
  }

  /** Returns {@code $!}, or 0 before any job. */
  public int lastBackgroundPid() {
    return lastBackgroundPid;
  }

  public void setLastBackgroundPid(int childPid) {
    lastBackgroundPid = childPid;
  }

  /** Returns how far {@code getopts} has read within the argument that {@code OPTIND} names. */
  public int optionOffset() {
    return optionOffset;
  }

  public void setOptionOffset(int offset) {
    optionOffset = offset;
  }

  /** Returns {@code IFS}. */
  public String separators() {
    return variables.text("IFS", DEFAULT_SEPARATORS);
  }

  /** Returns a new map of what a program that the shell starts finds in its environment. */
  public Map<String, String> environment() {
    Map<String, String> environment = new TreeMap<>(variables.exported());
    specials.exportTo(environment);
    functions.forEach(
        (functionName, function) -> {
          if (function.exported()) {
            environment.put(
                ShellFunction.EXPORT_PREFIX + functionName + ShellFunction.EXPORT_SUFFIX,
                Printer.function("", function.body()).stripLeading());
          }
        });
    return environment;
  }

  public void report(String message) {
    report(line, message);
  }

  @Override
  public void report(int aboutLine, String message) {
    process.err().println(location("", aboutLine) + message);
  }

  /** Reports a failure, after words such as {@code "cd: "}. */
  public void report(String subject, CommandFailure failure) {
    failure.report(process.err(), location("", line) + subject);
  }

  /** Returns how a message starts. The origin, such as {@code ": eval"}, follows the name. */
  public String location(String origin, int aboutLine) {
    if (!has(Trait.EXTENDED_START_UP)) {
      return dialect.say(Message.LOCATION, name, aboutLine);
    }
    return isOn(Option.INTERACTIVE)
        ? Paths.name(name) + ": "
        : dialect.say(Message.LOCATION, calls.currentFile(name) + origin, aboutLine);
  }

  public CommandFailure failure(Message message, Object... details) {
    return new CommandFailure(dialect.say(message, details));
  }

  /** Reports an error after which a script cannot go on, and returns what to throw. */
  public Jump fatal(String message) {
    report(message);
    return new Jump(Jump.Kind.FATAL_ERROR, dialect.failureCode());
  }

  void variableChanged(String changed) {
    switch (changed) {
      case "PATH" -> hashed.clear();
      case "OPTIND" -> optionOffset = 0;
      case "LANG", "LC_ALL", "LC_CTYPE" -> utf8 = has(Trait.LOCALES) && namesUtf8Locale();
      default -> {}
    }
  }

  private boolean namesUtf8Locale() {
    return Characters.areUtf8(
        Stream.of("LANG", "LC_ALL", "LC_CTYPE")
            .collect(Collectors.toMap(each -> each, each -> variables.text(each, ""))));
  }
}
