package dev.createosemu.internal.docker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.cli.Main;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.io.IOException;
import java.net.URI;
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

  /** Returns the command line of an emulator in a JVM of its own. */
  static ProcessBuilder standalone() {
    return new ProcessBuilder(
            ProcessHandle.current().info().command().orElseThrow(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "--port=0",
            "--quiet",
            "--clock=manual",
            "--runtime=docker",
            "--guest-image=" + IMAGE)
        .redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  /** Waits until it serves. */
  static Api clientOf(Process standalone) throws IOException {
    String greeting = standalone.inputReader(UTF_8).readLine();
    return new Api(Emulator.connect(URI.create(greeting.replace("listening on ", ""))));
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
