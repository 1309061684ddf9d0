package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.shared.JUnitSupport;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Does what {@link CreateOsEmulator#recording} says. */
final class Recordings {
  private static final String PROPERTY = "createos.record";
  private static final String TEST = "{test}";
  private static final Pattern RUN_NUMBER = Pattern.compile(":#(\\d+)]");

  private Recordings() {}

  /** The annotations come farthest first, and the owner is the test or class with the emulator. */
  static Settings apply(Settings base, List<CreateOsEmulator> annotations, ExtensionContext owner) {
    String name = nameIn(annotations);
    if (name.isEmpty()) {
      return base;
    }
    Path file = fileFor(name, owner);
    if (isRecording(owner) && !ExploredRun.hasFaults(owner)) {
      return base.toBuilder().runtime(SandboxRuntime.DOCKER).record(file).build();
    }
    if (!Files.exists(file)) {
      throw new ExtensionConfigurationException(
          "There is no recording at %s. To make it, run the test with -D%s=true and a Docker engine."
              .formatted(file.toAbsolutePath(), PROPERTY));
    }
    Settings replaying = JUnitSupport.configOver(base, file);
    if (replaying.recording().isEmpty() && replaying.recordedCommands().isEmpty()) {
      throw new ExtensionConfigurationException(file + " is not a recording");
    }
    return replaying.toBuilder().runtime(SandboxRuntime.SIMULATED).build();
  }

  /** Closes an emulator. Only a test that passed replaces a recording. */
  static void close(Emulator emulator, List<CreateOsEmulator> annotations, ExtensionContext owner) {
    if (owner.getExecutionException().isPresent()) {
      JUnitSupport.discardRecording(emulator);
    }
    emulator.close();
    // Only at its end can a replay tell that a command was left out which ran beside another.
    Optional<AssertionError> miss = JUnitSupport.takeUnseenFailure(emulator);
    if (miss.isPresent()
        && !nameIn(annotations).isEmpty()
        && owner.getExecutionException().isEmpty()
        && !ExploredRun.hasFaults(owner)) {
      throw miss.get();
    }
  }

  private static String nameIn(List<CreateOsEmulator> annotations) {
    return annotations.stream()
        .map(CreateOsEmulator::recording)
        .reduce("", (far, near) -> near.isEmpty() ? far : near);
  }

  /** A system property is one of JUnit's configuration parameters. */
  private static boolean isRecording(ExtensionContext context) {
    String value = context.getConfigurationParameter(PROPERTY).orElse("false");
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "", "true" -> true;
      case "false" -> false;
      default ->
          throw new ExtensionConfigurationException(
              PROPERTY + " must be true or false, but was \"" + value + "\"");
    };
  }

  private static Path fileFor(String name, ExtensionContext owner) {
    if (name.startsWith("classpath:")) {
      throw new ExtensionConfigurationException(
          "A recording is written as well as read, so give its path, as in"
              + " src/test/resources/job.json, and not "
              + name);
    }
    // The runs of an exploration share the clean run's recording.
    ExtensionContext named = ExploredRun.isOne(owner) ? owner.getParent().orElseThrow() : owner;
    String run =
        RUN_NUMBER
            .matcher(named.getUniqueId())
            .results()
            .map(it -> "-" + it.group(1))
            .collect(Collectors.joining());
    boolean isOwn =
        AnnotationSupport.findAnnotation(owner.getElement(), CreateOsEmulator.class)
            .filter(it -> it.recording().equals(name))
            .isPresent();
    if (!name.contains(TEST) && (!isOwn || !run.isEmpty())) {
      throw new ExtensionConfigurationException(
          "Several tests would overwrite the recording %s. Put %s in its name, or share one emulator with perClass."
              .formatted(name, TEST));
    }
    String test =
        owner.getRequiredTestClass().getName().replaceFirst(".*\\.", "").replace('$', '.')
            + owner.getTestMethod().map(method -> "." + method.getName()).orElse("");
    return Path.of(name.replace(TEST, test + run));
  }
}
