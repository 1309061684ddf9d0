package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.List;

/** The one use of a package manager that is emulated: asking it for the architecture. */
final class PackageArchitecture extends Command {
  private final String option;
  private final String answer;

  private PackageArchitecture(String option, String answer) {
    super(Options.of(option));
    this.option = option;
    this.answer = answer;
  }

  static PackageArchitecture of(String program) {
    return program.equals("apk")
        ? new PackageArchitecture("print-arch", "x86_64")
        : new PackageArchitecture("print-architecture", "amd64");
  }

  @Override
  public boolean isEmulated(List<String> commandLine) {
    return commandLine.size() == 2 && commandLine.get(1).equals("--" + option);
  }

  @Override
  protected int run(Invocation call) {
    call.out().println(answer);
    return 0;
  }
}
