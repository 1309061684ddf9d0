package dev.createosemu.internal.guest.image;

import dev.createosemu.internal.guest.commands.CommandSet;
import dev.createosemu.internal.guest.commands.file.FileCommands;
import dev.createosemu.internal.guest.commands.net.NetCommands;
import dev.createosemu.internal.guest.commands.pattern.PatternCommands;
import dev.createosemu.internal.guest.commands.system.SystemCommands;
import dev.createosemu.internal.guest.commands.text.TextCommands;
import dev.createosemu.internal.guest.os.Program;
import dev.createosemu.internal.guest.os.Programs;
import dev.createosemu.internal.guest.shell.ShellCommands;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every emulated program. */
public final class Catalog implements Programs {
  public static final List<CommandSet> SETS =
      List.of(
          new ShellCommands(),
          new FileCommands(),
          new TextCommands(),
          new PatternCommands(),
          new SystemCommands(),
          new NetCommands());

  private static final Map<String, CommandSet> SET_BY_NAME =
      SETS.stream()
          .flatMap(set -> set.names().stream().map(name -> Map.entry(name, set)))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  public static boolean has(String name) {
    return SET_BY_NAME.containsKey(name);
  }

  @Override
  public @Nullable Program emulate(String name, List<String> arguments) {
    CommandSet set = SET_BY_NAME.get(name);
    return set == null || !set.emulates(name, arguments) ? null : set.create(name);
  }
}
