package dev.createosemu.internal.docker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.cli.Main;
import dev.createosemu.internal.docker.engine.Container;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.io.IOException;
import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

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

  /** Returns the names of its containers, oldest first. */
  static List<String> containersOf(ProcessHandle jvm) {
    return docker("container", "ls", "--all", "--format", "{{.Names}}")
        .lines()
        .filter(name -> name.matches("createos-\\w+-" + jvm.pid() + "-.*"))
        .sorted(Comparator.comparing(name -> Integer.valueOf(name.replaceAll(".*-", ""))))
        .toList();
  }

  /** Returns the oldest container of this JVM that is a {@code keeper}, or a {@code sandbox}. */
  static String first(String role) {
    return containersOf(ProcessHandle.current()).stream()
        .filter(name -> name.contains(role))
        .findFirst()
        .orElseThrow();
  }

  /** Returns every container, image and volume on the engine. */
  static List<String> everything() {
    return Stream.of("container ls --all", "image ls --all", "volume ls")
        .flatMap(listing -> docker((listing + " --quiet").split(" ", -1)).lines())
        .sorted()
        .toList();
  }

  /** Runs a script in the store, and returns its output. */
  static String inStore(String script) {
    return docker(
        "exec",
        "--workdir",
        Container.STORE,
        first("keeper"),
        "timeout",
        "60",
        "bash",
        "-c",
        script);
  }

  static void addDisk(Api api, String name) {
    api.call(
            "POST /v1/disks",
            "{'name':'%s','kind':'s3','config':{'bucket':'bucket-%1$s','endpoint':'https://s3.example'},'credentials':{'access_key':'a','secret_key':'b'}}"
                .formatted(name))
        .data();
  }

  static void attach(Api api, Api.Box box, String disk, String path) {
    box.call("POST /disks", "{'disk_id':'" + disk + "','mount_path':'" + path + "'}").data();
    api.advance(1);
  }

  /** Builds a template on the Debian base, and returns its log. */
  static String build(Api api, String name, String steps) {
    api.call(
            "POST /v1/templates",
            "{'name':'" + name + "','dockerfile':'FROM nodeops/sandbox:debian\\n" + steps + "'}")
        .data();
    api.advance(120);
    return api.call("GET /v1/templates/" + name + "/logs").text();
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
}
