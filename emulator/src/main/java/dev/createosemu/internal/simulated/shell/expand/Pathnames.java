package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.format.Glob;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the files that one pattern names. */
final class Pathnames {
  private final ShellState state;
  private final Meter meter;

  Pathnames(ShellState state) {
    this.state = state;
    this.meter = new Meter(state.process());
  }

  /** Returns the sorted matches, or what the options say stands for none. */
  List<String> expand(String pattern, String text) {
    List<String> names = List.of(pattern.split("/", -1));
    if (names.stream().allMatch(name -> compile(name).isLiteral())) {
      return List.of(text);
    }
    if (!state.variables().text("GLOBIGNORE", "").isEmpty()) {
      throw CommandFailure.unsupported("GLOBIGNORE");
    }
    List<String> paths = List.of("");
    for (int i = 0; i < names.size(); i++) {
      paths = extend(paths, names.get(i), i == names.size() - 1);
    }
    if (paths.isEmpty() && state.isOn(Option.FAILGLOB)) {
      throw new CommandFailure("no match: " + text);
    }
    return paths.isEmpty() && !state.isOn(Option.NULLGLOB)
        ? List.of(text)
        : paths.stream().sorted().distinct().toList();
  }

  /** Each prefix is empty or ends in a slash, as does each result unless the name is the last. */
  private List<String> extend(List<String> prefixes, String name, boolean last) {
    Glob glob = compile(name);
    List<String> paths = new ArrayList<>();
    for (String prefix : prefixes) {
      if (name.equals("**") && state.isOn(Option.GLOBSTAR)) {
        if (!last || (!prefix.isEmpty() && files().isDirectory(prefix))) {
          add(paths, prefix);
        }
        addTree(paths, prefix, last);
      } else if (glob.isLiteral()) {
        String path = prefix + name.replaceAll("\\\\(.)", "$1");
        if (!last || exists(path)) {
          add(paths, last ? path : path + "/");
        }
      } else {
        for (String entry : entries(prefix, name.startsWith("."))) {
          if (glob.matches(entry)) {
            add(paths, prefix + entry + (last ? "" : "/"));
          }
        }
      }
    }
    return paths;
  }

  private void addTree(List<String> paths, String prefix, boolean withFiles) {
    for (String entry : entries(prefix, false)) {
      Stat stat = files().lstatOrNull(prefix + entry);
      if (stat == null || (entry.startsWith(".") && !state.isOn(Option.DOTGLOB))) {
        continue;
      }
      if (withFiles || stat.isDirectory()) {
        add(paths, prefix + entry + (withFiles ? "" : "/"));
      }
      if (stat.isDirectory()) {
        addTree(paths, prefix + entry + "/", withFiles);
      }
    }
  }

  private boolean exists(String path) {
    return path.endsWith("/") ? files().isDirectory(path) : files().lstatOrNull(path) != null;
  }

  private List<String> entries(String prefix, boolean dotted) {
    try {
      List<String> entries = new ArrayList<>(files().list(prefix.isEmpty() ? "." : prefix));
      if (dotted && !state.isOn(Option.GLOBSKIPDOTS)) {
        entries.addAll(List.of(".", ".."));
      }
      return entries;
    } catch (OsException unreadable) {
      return List.of();
    }
  }

  private void add(List<String> paths, String path) {
    meter.copied(path.length());
    meter.addedItem();
    paths.add(path);
  }

  private Glob compile(String name) {
    Set<Glob.Flag> flags = Patterns.flags(state, state.isOn(Option.NOCASEGLOB));
    if (!state.isOn(Option.DOTGLOB)) {
      flags.add(Glob.Flag.PERIOD);
    }
    return Patterns.compile(state, name, flags);
  }

  private FileAccess files() {
    return state.process().files();
  }
}
