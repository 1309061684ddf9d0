package dev.createosemu.internal.simulated.image;

import dev.createosemu.CommandStub;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.commands.file.FileCommands;
import dev.createosemu.internal.simulated.commands.file.archive.ArchiveCommands;
import dev.createosemu.internal.simulated.commands.net.NetCommands;
import dev.createosemu.internal.simulated.commands.pattern.PatternCommands;
import dev.createosemu.internal.simulated.commands.system.SystemCommands;
import dev.createosemu.internal.simulated.commands.text.TextCommands;
import dev.createosemu.internal.simulated.commands.text.binary.BinaryCommands;
import dev.createosemu.internal.simulated.commands.text.diff.ComparingCommands;
import dev.createosemu.internal.simulated.os.Program;
import dev.createosemu.internal.simulated.os.Programs;
import dev.createosemu.internal.simulated.shell.ShellCommands;
import dev.createosemu.internal.simulated.stub.StubProgram;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every emulated program. */
public final class Catalog implements Programs {
  public static final List<CommandSet> SETS =
      List.of(
          new ShellCommands(),
          new FileCommands(),
          new ArchiveCommands(),
          new TextCommands(),
          new ComparingCommands(),
          new BinaryCommands(),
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

  @Override
  public Program play(CommandStub stub) {
    return new StubProgram(stub);
  }

  /** Returns the names of the programs that the real image has, emulated or not. */
  public static Set<String> programsOf(StockImage image) {
    return Layout.of(image).stream()
        .filter(entry -> entry.kind().equals("programs"))
        .flatMap(entry -> entry.allWords().stream().skip(1))
        .collect(Collectors.toSet());
  }
}
