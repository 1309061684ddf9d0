package dev.createosemu.internal.shared;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxControl;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.ConfigFile;
import dev.createosemu.internal.control.Runtimes;
import dev.createosemu.internal.control.report.Leaks;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.text.Nearest;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Predicate;

/** What the extension and its assertions need beyond the public API. */
public final class JUnitSupport {
  private JUnitSupport() {}

  public static Settings configOver(Settings base, Path file) {
    return ConfigFile.at(file).over(base);
  }

  public static Settings configOver(Settings base, String name, byte[] content) {
    return new ConfigFile(name, content).over(base);
  }

  /** Returns nothing if no sandbox has leaked, but for those that may stay. */
  public static Optional<String> leakMessage(Emulator emulator, Predicate<SandboxControl> mayStay) {
    return Leaks.among(
            Inspections.sandboxesUnnoted(emulator).stream()
                .filter(each -> !mayStay.test(emulator.sandbox(each.id())))
                .toList())
        .message(emulator::journal);
  }

  /** Takes only an emulator that was started in this JVM. */
  public static String report(Emulator emulator) {
    return ((EmbeddedEmulator) emulator).report();
  }

  /** Takes only an emulator that was started in this JVM. */
  public static Optional<AssertionError> takeUnseenFailure(Emulator emulator) {
    return ((EmbeddedEmulator) emulator).takeUnseenFailure();
  }

  /** Keeps the world of an emulator in this JVM, and returns what undoes all from now on. */
  public static Runnable beginTest(Emulator emulator) {
    return ((EmbeddedEmulator) emulator).beginTest();
  }

  /** Takes only an emulator that was started in this JVM. */
  public static void discardRecording(Emulator emulator) {
    ((EmbeddedEmulator) emulator).discardRecording();
  }

  public static boolean isShellBuiltin(String program) {
    return Runtimes.isShellBuiltin(program);
  }

  public static boolean isSameProgram(String nameOrPath, String other) {
    return Paths.name(nameOrPath).equals(Paths.name(other));
  }

  public static Optional<String> nearest(String given, Collection<String> choices) {
    return Nearest.to(given, choices);
  }

  /** Suggests a choice that may have been misspelt, or returns {@code ""}. */
  public static String spellingHint(String given, Collection<String> choices) {
    return Nearest.hint(given, choices);
  }
}
