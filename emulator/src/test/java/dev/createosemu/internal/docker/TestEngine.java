package dev.createosemu.internal.docker;

import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The throwaway engine, as a test sees it from outside the emulator. */
final class TestEngine {
  static final String IMAGE = System.getenv(OnDocker.IMAGE_VARIABLE);

  private TestEngine() {}

  static Api start() {
    return start(settings -> settings);
  }

  static Api start(UnaryOperator<Settings.Builder> more) {
    return new Api(
        settings -> more.apply(settings.runtime(SandboxRuntime.DOCKER).guestImage(IMAGE)));
  }

  static String docker(String... arguments) {
    return Engine.ON_PATH.run(arguments);
  }

  static List<String> containersOf(ProcessHandle jvm) {
    return named(jvm, docker("container", "ls", "--all", "--format", "{{.Names}}"));
  }

  /** Returns the names of its containers, images and volumes. */
  static List<String> belongingsOf(ProcessHandle jvm) {
    List<String> all = new ArrayList<>(containersOf(jvm));
    all.addAll(named(jvm, docker("image", "ls", "--format", "{{.Repository}}")));
    all.addAll(named(jvm, docker("volume", "ls", "--format", "{{.Name}}")));
    return all;
  }

  /**
   * Returns a script that ends once the condition holds in the guest, whose time no test can move.
   */
  static String until(String condition) {
    return "until " + condition + "; do sleep 0.02; done 2>/dev/null\n";
  }

  static String untilListening(int port) {
    return until("ss -Htln | grep -q ':" + port + " '");
  }

  private static List<String> named(ProcessHandle jvm, String names) {
    return names
        .lines()
        .filter(name -> name.matches("createos-\\w+-" + jvm.pid() + "-.*"))
        .toList();
  }
}
