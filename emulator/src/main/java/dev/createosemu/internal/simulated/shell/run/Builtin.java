package dev.createosemu.internal.simulated.shell.run;

/** A command that runs in the shell itself. A {@link CommandFailure} is reported under its name. */
@FunctionalInterface
public interface Builtin {
  int run(Call call);
}
