package dev.createosemu.internal.simulated.image;

import dev.createosemu.CommandStub;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.simulated.commands.Command;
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
import java.util.Objects;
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

  public static boolean has(String name) {
    return create(name) != null;
  }

  @Override
  public @Nullable Program emulate(String name, List<String> arguments) {
    Program program = create(name);
    return program instanceof Command command && !command.isEmulated(arguments) ? null : program;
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

  private static @Nullable Program create(String name) {
    return SETS.stream()
        .map(set -> set.create(name))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
