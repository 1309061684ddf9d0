package dev.createosemu.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.SandboxState;
import dev.createosemu.Settings;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir private Path folder;

  @Test
  void servesOnTheRealClockAndSaysWhere() throws IOException {
    assertThat(clockOf("--port", "0")).contains("\"mode\":\"real\"");
  }

  @Test
  void configFileMeansTheSameHoweverItWasSaved() throws IOException {
    String yaml = "seed: \"7\"\r\nclock:\r\n  mode: manual\r\n  start: 2027-01-01T00:00:00Z\r\n";
    String json =
        "{\n\t\"clock\": {\"mode\": \"manual\", \"start\": \"2027-01-01T01:00:00+01:00\"}}";

    for (byte[] content :
        List.of(
            yaml.getBytes(UTF_8),
            ("\uFEFF" + yaml).getBytes(UTF_8),
            yaml.getBytes(UTF_16),
            json.replace("+01:00", "+0100").getBytes(UTF_8),
            ("\uFEFF" + json).getBytes(UTF_16LE))) {
      Path file = Files.write(folder.resolve("config"), content);

      assertThat(clockOf("--port=0", "--config", file.toString()))
          .contains("{\"mode\":\"manual\",\"now\":\"2027-01-01T00:00:00Z\"}");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --prot 1 | Unknown options: '--prot', '1' (did you mean --port?)
          --port many | 'many' is not an int
          --https-keystore a.p12 | --https-keystore needs --https-port
          --port 0 --https-port 0 --https-keystore a.p12 | cannot use the keystore a.p12
          --https-hosts a | --https-hosts needs --https-port
          --port 0 --https-port 0 --https-hosts a,10.0.0.256 | "10.0.0.256" is neither a name nor an address
          --port 0 --https-port 0 --https-hosts a:8443 | "a:8443" is neither a name nor an address
          --port 65536 | --port must be 0 to 65535
          --plan por | --plan: plan must be one of free, beginner, pro, enterprise, but was "por" (did you mean pro?)
          --port 0 --port 0 | option '--port' (PORT) should be specified only once
          --clock auto --clock=real | option '--clock' (MODE) should be specified only once
          --internet --internet=false | option '--internet' (BOOLEAN) should be specified only once
          --port 0 --https-port 0 --https-hosts a:1 --https-hosts b | "a:1" is neither a name nor an address
          --config missing.yaml | missing.yaml: no such file
          """)
  void badOptionIsOneLine(String options, String cause) {
    assertThat(failure(options.split(" ", -1))).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          revison: 2026-11 | , line 1: unknown key "revison" (did you mean revision?)
          seed: 1;;clock:;  mode: manuel | , line 4: clock.mode must be one of real, auto, manual, but was "manuel" (did you mean manual?)
          faults:;- status: 500;- status: 500;  times: 0 | , line 4: times must be at least 1
          faults:;- delay: 1;- delay: 1;  path: /v1/nope | , line 3: a fault for /v1/nope fits no route
          sandboxes:;- name: a;- name: a | , line 3: cannot add the sandbox "a": a sandbox named
          {;"seed": 1,;"hosts": {"count": 0}} | , line 3: hosts.count must be at least 1
          max_sandbox_age: 10 fortnights | , line 1: max_sandbox_age must be a number of seconds, or a time
          seed: 010 | , line 1: seed has a leading zero
          region: &r us;ingress_domain: *r | , line 2: ingress_domain is an alias
          accounts: [{key: 123}] | , line 1: accounts[0].key must be text in quotes
          {"seed": NaN} | : not valid JSON at line 1: Non-standard token 'NaN'
          clock: [ | : not valid YAML at line 1
          """)
  void badConfigIsOneLine(String content, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("config.yaml"), content.replace(';', '\n'));

    assertThat(failure("--config", file.toString())).contains("config.yaml" + cause);
  }

  @Test
  void whatOnlyAWorldRefusesKeepsItsLineUntilJavaStartsOne() throws IOException {
    Path file = Files.writeString(folder.resolve("c.yaml"), "seed: 1\nsandboxes:\n- shape: huge");
    Settings settings = Settings.fromFile(file).toBuilder().seed(2).build();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Emulator.start(settings))
        .withMessageContaining("c.yaml, line 3: cannot add the sandbox");
  }

  @Test
  void portInUseIsOneLine() {
    try (Emulator other = Emulator.start()) {
      String port = Integer.toString(other.baseUri().getPort());

      assertThat(failure("--port", port))
          .contains("cannot listen on 127.0.0.1:" + port, "already in use");
    }
  }

  @Test
  void helpListsTheOptions() {
    var out = new StringWriter();
    var writer = new PrintWriter(out);

    int code = Main.run(new String[] {"--help"}, Map.of(), writer, writer, new CountDownLatch(0));

    assertThat(code).isZero();
    assertThat(out.toString()).contains("-h, --help", "--port=PORT").doesNotContain("${");
  }

  @Test
  void badVariableIsNamedAndOneMeansTrue() {
    assertThat(failure(Map.of("CREATEOS_EMULATOR_QUIET", "1", "CREATEOS_EMULATOR_SEED", "many")))
        .contains("(from CREATEOS_EMULATOR_SEED)");
  }

  private static String failure(String... args) {
    return failure(Map.of(), args);
  }

  private static String failure(Map<String, String> variables, String... args) {
    var out = new StringWriter();
    var err = new StringWriter();

    int code =
        Main.run(
            args, variables, new PrintWriter(out), new PrintWriter(err), new CountDownLatch(0));

    assertThat(code).isPositive();
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).startsWith("createos-emulator: ").hasLineCount(1);
    return err.toString();
  }

  @Test
  void optionWinsOverItsVariableAndBothOverTheFile() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.yaml"),
            "{seed: 1, clock: {mode: auto}, accounts: [{key: \"it's\"}]}");
    Map<String, String> variables =
        Map.of(
            "CREATEOS_EMULATOR_CONFIG",
            file.toString(),
            "CREATEOS_EMULATOR_SEED",
            "2",
            "CREATEOS_EMULATOR_CLOCK",
            "real",
            "CREATEOS_EMULATOR_PLAN",
            "",
            "CREATEOS_EMULATOR_PORT",
            "0");

    try (var running = new Running(variables, "--clock=manual")) {
      Emulator emulator = Emulator.connect(running.url);

      assertThat(emulator.seed()).isEqualTo(2);
      assertThat(emulator.clock().mode()).isEqualTo(ClockMode.MANUAL);
      assertThat(running.readThrough("Dashboard"))
          .contains(
              "export CREATEOS_SANDBOX_BASE_URL=" + running.url,
              "export CREATEOS_SANDBOX_URL=" + running.url,
              "CREATEOS_API_KEY='it'\\''s'");
    }
  }

  @Test
  void configFilesAreMergedInOrderAndReplaceTheVariables() throws IOException {
    Path first = Files.writeString(folder.resolve("a"), "{seed: 1, sandboxes: [{name: a}]}");
    Path second = Files.writeString(folder.resolve("b"), "{seed: 2, sandboxes: [{name: b}]}");
    Map<String, String> variables = Map.of("CREATEOS_EMULATOR_CONFIG", "missing.yaml");

    try (var running =
        new Running(variables, "--port=0", "--config=" + first, "--config=" + second)) {
      Emulator emulator = Emulator.connect(running.url);

      assertThat(emulator.seed()).isEqualTo(2);
      assertThat(emulator.sandboxes()).extracting(SandboxState::name).containsExactly("a", "b");
    }
  }

  @Test
  void eachApiKeyAddsAnAccount() throws IOException {
    try (var running = new Running(Map.of(), "--port=0", "--api-key=a", "--api-key=b")) {
      var api = new Api(Emulator.connect(running.url));

      assertThat(List.of("a", "b", "c"))
          .extracting(key -> api.as(key).call("GET /v1/whoami").status())
          .containsExactly(200, 200, 401);
    }
  }

  @Test
  void eachRequestIsLoggedWithoutItsQuery() throws IOException {
    try (var running = new Running(Map.of(), "--port=0")) {
      running.get("/v1/whoami?token=secret");

      assertThat(running.readThrough("GET")).containsPattern("GET /v1/whoami 401 \\d+ ms");
    }
  }

  @Test
  void saysWhereItsStateIs_andKeepsItInTheFolderOfItsVariable() throws IOException {
    String state = folder.resolve("state").toString();
    try (var running = new Running(Map.of(), "--port=0")) {
      assertThat(running.readThrough("Dashboard")).contains("State: in memory");
    }
    try (var running = new Running(Map.of("CREATEOS_EMULATOR_STATE", state), "--port=0")) {
      assertThat(running.readThrough("Dashboard")).contains("State: kept in " + state);
      new Api(Emulator.connect(running.url)).create();
    }

    try (var running = new Running(Map.of(), "--port=0", "--state", state)) {
      assertThat(Emulator.connect(running.url).sandboxes()).hasSize(1);
    }
  }

  @Test
  void keysInAPathAreNotLogged() throws IOException {
    try (var running = new Running(Map.of(), "--port=0")) {
      new Api(Emulator.connect(running.url))
          .as("mine")
          .call("GET /v1/mine/emulator-key/skp_other/x;api_key=third/kept");

      assertThat(running.readThrough("GET")).contains("GET /v1/***/***/***/x;api_key=***/kept 404");
    }
  }

  @Test
  void eachUnemulatedThingIsLoggedOnceEvenWhenQuiet() throws IOException {
    try (var running = new Running(Map.of(), "--port=0", "--quiet")) {
      Api.Box box = new Api(Emulator.connect(running.url)).create();
      running.readThrough("Dashboard");
      box.bash("git pull 2>&-; git pull; node $'a\\nb'");

      assertThat(running.readThrough("createos-emulator: not emulated: node").strip().lines())
          .containsExactly(
              "createos-emulator: not emulated: git pull",
              "createos-emulator: not emulated: node a b");
    }
  }

  @Test
  void strictnessCanBeTurnedOffByOptionsOrVariables() throws IOException {
    var variables =
        Map.of(
            "CREATEOS_EMULATOR_STRICT_COMMANDS", "false",
            "CREATEOS_EMULATOR_STRICT_TEMPLATES", "false");
    try (var byDefault = new Running(Map.of(), "--port=0");
        var byVariables = new Running(variables, "--port=0");
        var byOptions =
            new Running(
                Map.of(), "--port=0", "--strict-commands=false", "--strict-templates", "false")) {
      assertThat(List.of(byDefault, byVariables, byOptions))
          .map(MainTest::outcomesOfGaps)
          .containsExactly("127 failed", "0 ready", "0 ready");
    }
  }

  private static String outcomesOfGaps(Running running) {
    var api = new Api(Emulator.connect(running.url));
    api.call(
            "POST /v1/templates",
            "{'name':'t','dockerfile':'FROM nodeops/sandbox:debian\\nRUN apt list'}")
        .data();
    api.advance(60);
    return api.create().bash("git gc; true").get("exit_code")
        + " "
        + api.call("GET /v1/templates/t").data().get("status").asText();
  }

  @Test
  void tokenGuardsTheControlApiButNotTheServiceOrTheDashboardsFiles() throws IOException {
    try (var running =
        new Running(Map.of("CREATEOS_EMULATOR_CONTROL_TOKEN", "${s3cret}"), "--port=0")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Emulator.connect(running.url, "wrong"))
          .withMessageContaining("token");
      assertThat(running.get("/_emulator/journal").status()).isEqualTo(401);
      assertThat(running.get("/_emulator/").status()).isEqualTo(200);
      assertThat(running.get("/healthz").status()).isEqualTo(200);
      assertThat(Emulator.connect(running.url, "${s3cret}").journal().requests()).hasSize(1);
    }
  }

  private static String clockOf(String... args) throws IOException {
    try (var running = new Running(Map.of(), args)) {
      return running.get("/_emulator/clock").text();
    }
  }

  private static final class Running implements AutoCloseable {
    private final CountDownLatch stop = new CountDownLatch(1);
    private final CompletableFuture<Integer> exitCode;
    private final BufferedReader printed;
    private final URI url;

    Running(Map<String, String> variables, String... args) throws IOException {
      Pipe pipe = Pipe.open();
      var out = new PrintWriter(Channels.newWriter(pipe.sink(), UTF_8), true);
      printed = new BufferedReader(Channels.newReader(pipe.source(), UTF_8));
      // Not on the common pool, which may have one thread.
      exitCode =
          CompletableFuture.supplyAsync(
              () -> Main.run(args, variables, out, out, stop), task -> new Thread(task).start());
      String line = printed.readLine();
      assertThat(line).matches("listening on http://127\\.0\\.0\\.1:\\d+");
      url = URI.create(line.substring("listening on ".length()));
    }

    Reply get(String path) {
      try (var wire = new Wire(url)) {
        return wire.send("GET " + path, Map.of(), new byte[0]).reply();
      }
    }

    String readThrough(String start) throws IOException {
      String line = printed.readLine();
      return line.startsWith(start) ? line : line + "\n" + readThrough(start);
    }

    @Override
    public void close() throws IOException {
      stop.countDown();
      assertThat(exitCode.join()).isZero();
      printed.close();
    }
  }
}
