package dev.createosemu.internal.simulated.shell;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellOptions;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A shell's own arguments. Reading them sets its options and positional parameters. */
final class CommandLine {
  private final ShellState state;
  private final boolean extended;
  private final String script;
  private boolean version;
  private boolean readsProfile = true;
  private boolean edits = true;
  private @Nullable String rcFile;

  CommandLine(ShellState state) {
    this.state = state;
    this.extended = state.has(Trait.EXTENDED_START_UP);
    this.rcFile = extended ? home(".bashrc") : state.variables().text("ENV");
    List<String> all = state.process().arguments();
    Deque<String> words = new ArrayDeque<>(all.subList(1, all.size()));
    ShellOptions options = state.options();
    options.set(Option.LOGIN_SHELL, state.name().startsWith("-"));
    while (extended
        && !words.isEmpty()
        && words.element().startsWith("--")
        && words.element().length() > 2) {
      readLongOption(words.remove(), words);
    }
    options.read(words, (letter, on) -> readLetter(letter, on, words));
    if (state.isOn(Option.COMMAND_STRING) && words.isEmpty()) {
      throw new CommandFailure("-c: option requires an argument");
    }
    if (words.isEmpty() || state.isOn(Option.STANDARD_INPUT)) {
      Descriptors fds = state.process().fds();
      boolean onTerminal = fds.terminal(0) != null && fds.terminal(2) != null;
      options.set(Option.STANDARD_INPUT, true);
      options.set(Option.INTERACTIVE, state.isOn(Option.INTERACTIVE) || onTerminal);
    }
    if (extended && state.isInteractive()) {
      options.set(Option.HISTORY, true);
      options.set(Option.EMACS, edits && !state.isOn(Option.VI));
    }
    boolean command = state.isOn(Option.COMMAND_STRING);
    script = command || !state.isOn(Option.STANDARD_INPUT) ? words.remove() : "";
    if (command && !words.isEmpty()) {
      state.setName(words.remove());
    } else if (!command && !script.isEmpty()) {
      state.setName(script);
    }
    state.setArguments(List.copyOf(words));
  }

  boolean asksForVersion() {
    return version;
  }

  /** Returns the text given with {@code -c}, or else the path of the script. */
  String script() {
    return script;
  }

  /** Returns the files to read before the commands. They need not exist. */
  List<String> startUpFiles() {
    List<String> files = new ArrayList<>();
    boolean login = state.isOn(Option.LOGIN_SHELL);
    if (login && readsProfile) {
      files.add("/etc/profile");
      (extended ? Stream.of(".bash_profile", ".bash_login", ".profile") : Stream.of(".profile"))
          .map(this::home)
          .filter(path -> state.process().files().statOrNull(path) != null)
          .limit(1)
          .forEach(files::add);
    }
    String other = extended ? state.variables().text("BASH_ENV") : null;
    if (state.isInteractive()) {
      other = login && extended ? null : rcFile;
    }
    if (other != null) {
      files.add(other);
    }
    return files;
  }

  private void readLongOption(String option, Deque<String> words) {
    switch (option) {
      case "--login" -> state.options().set(Option.LOGIN_SHELL, true);
      case "--verbose" -> state.options().set(Option.VERBOSE, true);
      case "--noprofile" -> readsProfile = false;
      case "--norc" -> rcFile = null;
      case "--rcfile", "--init-file" -> rcFile = words.poll();
      case "--version" -> version = true;
      case "--noediting" -> edits = false;
      default -> throw CommandFailure.unsupported("the option " + option);
    }
  }

  private boolean readLetter(char letter, boolean on, Deque<String> words) {
    Option option =
        switch (letter) {
          case 'c' -> Option.COMMAND_STRING;
          case 's' -> Option.STANDARD_INPUT;
          case 'i' -> Option.INTERACTIVE;
          case 'l' -> Option.LOGIN_SHELL;
          case 'O' ->
              extended && !words.isEmpty() ? state.options().requireShopt(words.remove()) : null;
          default -> null;
        };
    if (option != null) {
      state.options().set(option, on);
    }
    return option != null;
  }

  private String home(String name) {
    return Paths.join(state.variables().text("HOME", "/"), name);
  }
}
