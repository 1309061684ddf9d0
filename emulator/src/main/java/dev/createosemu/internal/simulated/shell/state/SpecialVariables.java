package dev.createosemu.internal.simulated.shell.state;

import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.time.Micros;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The variables that bash works out when they are read. */
public final class SpecialVariables {
  public static final String VERSION = "5.2.21(1)-release";
  public static final String MACHINE = "x86_64-pc-linux-gnu";

  private static final long RANDOM_MODULUS = Integer.MAX_VALUE;
  private static final long RANDOM_MULTIPLIER = 16_807;
  private static final long RANDOM_SEED_FOR_ZERO = 123_459_876;
  private static final int RANDOM_MASK = 0x7FFF;
  private static final long UNSEEDED = -1;

  /** An assignment does not give these a value of their own, though it may export them. */
  private static final Set<String> ALWAYS_COMPUTED =
      Set.of(
          "_",
          "BASHOPTS",
          "BASHPID",
          "EPOCHREALTIME",
          "EPOCHSECONDS",
          "LINENO",
          "RANDOM",
          "SECONDS",
          "SHELLOPTS",
          "SRANDOM");

  private static final Set<String> ALSO_IN_ASH =
      Set.of("EPOCHREALTIME", "EPOCHSECONDS", "FUNCNAME", "LINENO", "RANDOM");

  private final ShellState state;
  private final Set<String> exported = new TreeSet<>();
  private final Set<String> forgotten = new HashSet<>();
  private long secondsOrigin;
  private long seed = UNSEEDED;
  private int lastRandom;
  private int[] pipeStatus = {0};
  private String lastArgument;
  private Supplier<String> command = () -> "";

  SpecialVariables(ShellState state) {
    this.state = state;
    this.secondsOrigin = now().toEpochMilli();
    this.lastArgument = state.process().arguments().get(0);
  }

  SpecialVariables(ShellState state, SpecialVariables original) {
    this.state = state;
    forgotten.addAll(original.forgotten);
    exported.addAll(original.exported);
    secondsOrigin = original.secondsOrigin;
    pipeStatus = original.pipeStatus;
    lastArgument = original.lastArgument;
    command = original.command;
  }

  public int[] pipeStatus() {
    return pipeStatus;
  }

  public void setPipeStatus(int... statuses) {
    pipeStatus = statuses;
  }

  public void setLastArgument(String argument) {
    lastArgument = argument;
  }

  public void setCommand(Supplier<String> text) {
    command = text;
  }

  @Nullable Variable find(String name) {
    if (!isAvailable(name)) {
      return null;
    }
    String text = text(name);
    List<String> elements = text == null ? elements(name) : null;
    Variable variable =
        text != null
            ? Variable.of(text)
            : elements != null ? Variable.of(elements) : readOnly(name);
    return variable == null ? null : variable.with(Attribute.EXPORTED, exported.contains(name));
  }

  Stream<String> exportedNames() {
    return exported.stream();
  }

  /** Adds the present values of those that are exported. */
  void exportTo(Map<String, String> environment) {
    for (String name : exported) {
      // Working out a random number would change those that the script gets next.
      String text =
          name.equals("RANDOM") ? Integer.toString(lastRandom) : state.variables().text(name, "");
      environment.put(name, text);
    }
  }

  /** Takes an assignment that changes how a variable goes on rather than storing a value. */
  boolean absorb(String name, Variable variable) {
    if (!ALWAYS_COMPUTED.contains(name) || !isAvailable(name)) {
      return false;
    }
    if (variable.is(Attribute.EXPORTED) && !name.equals("_")) {
      exported.add(name);
    } else {
      exported.remove(name);
    }
    long number =
        Objects.requireNonNullElse(
            Names.integer(Objects.requireNonNullElse(variable.text(), "")), 0L);
    if (name.equals("RANDOM")) {
      seed = number & 0xFFFFFFFFL;
      lastRandom = 0;
    } else if (name.equals("SECONDS")) {
      secondsOrigin = now().toEpochMilli() - number * 1000;
    }
    return true;
  }

  void forget(String name) {
    if (isAvailable(name) && text(name) != null) {
      forgotten.add(name);
      exported.remove(name);
    }
  }

  private boolean isAvailable(String name) {
    return state.has(ALSO_IN_ASH.contains(name) ? Trait.COMMON_EXTENSIONS : Trait.SPECIAL_VARIABLES)
        && !forgotten.contains(name);
  }

  private @Nullable String text(String name) {
    GuestProcess process = state.process();
    return switch (name) {
      case "_" -> lastArgument;
      case "RANDOM" -> Integer.toString(nextRandom());
      case "SRANDOM" -> Integer.toUnsignedString(process.kernel().random().nextInt());
      case "SECONDS" -> Long.toString((now().toEpochMilli() - secondsOrigin) / 1000);
      case "EPOCHSECONDS" -> Long.toString(now().getEpochSecond());
      case "EPOCHREALTIME" -> BigDecimal.valueOf(Micros.of(now()), 6).toPlainString();
      case "LINENO" -> Integer.toString(state.line());
      case "BASHPID" -> Integer.toString(process.pid());
      case "BASH_SUBSHELL" -> Integer.toString(state.subshellDepth());
      case "BASH_COMMAND" -> command.get();
      case "BASH_ARGV0" -> state.name();
      case "BASH" ->
          process.files().statOrNull("/usr/bin/bash") == null ? "/bin/bash" : "/usr/bin/bash";
      case "BASH_VERSION" -> VERSION;
      case "HOSTTYPE" -> "x86_64";
      case "MACHTYPE" -> MACHINE;
      case "OSTYPE" -> "linux-gnu";
      case "SHELL" ->
          process
              .files()
              .users()
              .user(process.identity().uid())
              .map(Users.User::shell)
              .orElse("/bin/sh");
      default -> null;
    };
  }

  private @Nullable List<String> elements(String name) {
    CallStack calls = state.calls();
    return switch (name) {
      case "PIPESTATUS" -> Arrays.stream(pipeStatus).mapToObj(Integer::toString).toList();
      case "FUNCNAME" ->
          state.variables().isInFunction() ? calls.list(CallStack.Frame::name) : List.of();
      case "BASH_SOURCE" -> calls.list(CallStack.Frame::file);
      case "BASH_LINENO" -> calls.list(frame -> Integer.toString(frame.callLine()));
      case "BASH_VERSINFO" -> List.of("5", "2", "21", "1", "release", MACHINE);
      case "GROUPS" -> List.of(Integer.toString(state.process().identity().gid()));
      case "DIRSTACK" ->
          Stream.concat(Stream.of(state.directory()), state.directoryStack().stream()).toList();
      default -> null;
    };
  }

  private @Nullable Variable readOnly(String name) {
    String text =
        switch (name) {
          case "UID", "EUID" -> Integer.toString(state.process().identity().uid());
          case "SHELLOPTS" -> state.options().enabledNames(false);
          case "BASHOPTS" -> state.options().enabledNames(true);
          default -> null;
        };
    return text == null ? null : Variable.of(text).with(Attribute.READ_ONLY, true);
  }

  /** The generator is bash's, so a script that sets the seed gets the same numbers. */
  private int nextRandom() {
    if (seed == UNSEEDED) {
      seed = state.process().kernel().random().nextLong(RANDOM_MODULUS);
    }
    int previous = lastRandom;
    while (lastRandom == previous) {
      long start = seed % RANDOM_MODULUS == 0 ? RANDOM_SEED_FOR_ZERO : seed;
      seed = start * RANDOM_MULTIPLIER % RANDOM_MODULUS;
      lastRandom = (int) ((seed >> 16) ^ seed) & RANDOM_MASK;
    }
    return lastRandom;
  }

  private Instant now() {
    return state.process().kernel().now();
  }
}
