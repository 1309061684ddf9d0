package dev.createosemu;

import static dev.createosemu.SandboxStatus.PAUSED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every form of {@link Emulator} does. It uses only the public API and the JDK. */
public abstract class EmulatorContract {
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final Instant START = Instant.parse("2026-06-28T12:00:00.000001Z");
  private static final Settings MANUAL =
      Settings.builder().clockMode(ClockMode.MANUAL).clockStart(START).seed(Long.MAX_VALUE).build();

  private Emulator emulator;

  /** Returns an emulator that was started with a seed of 7. */
  protected abstract Emulator emulator();

  @BeforeEach
  void reset() {
    emulator = emulator();
    emulator.reset(MANUAL);
  }

  @Test
  void resetTakesSettingsWholeOrGoesBackToTheStart() {
    assertThat(emulator.seed()).isEqualTo(Long.MAX_VALUE);
    emulator.reset(Settings.builder().accounts(AccountSettings.of("own")).build());
    assertThat(emulator.seed()).isNotIn(7L, Long.MAX_VALUE);
    assertThat(emulator.apiKey()).isEqualTo("own");

    emulator.reset();
    assertThat(emulator.seed()).isEqualTo(7);
  }

  @Test
  void clockMovesOnlyForward() {
    emulator.clock().advance(Duration.ofNanos(1_500_001_000));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> emulator.clock().advance(Duration.ofSeconds(-1)));
    assertThat(emulator.clock().mode()).isEqualTo(ClockMode.MANUAL);
    assertThat(emulator.clock().now()).isEqualTo("2026-06-28T12:00:01.500002Z");
  }

  @Test
  void accountChangesAtOnce() throws Exception {
    emulator.account().setPlan(Plan.FREE);
    assertThat(create("s-8vcpu-8gb")).startsWith("403");
    emulator.account().setLimit(Limit.SANDBOX_PER_DAY, 0);
    assertThat(create("s-1vcpu-1gb")).contains("per-day quota");
    emulator.account().setCredit(false);
    assertThat(create("s-1vcpu-1gb")).contains("insufficient credit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> emulator.account("invalid").setCredit(true));
  }

  @Test
  void arrangedSandboxHasItsStateAndFiles() {
    byte[] bytes = {0, -1, 10};
    SandboxControl sandbox =
        emulator.add(SandboxSpec.of(PAUSED).withLabel("team", "ü").withFile("/d/a b+&.bin", bytes));
    sandbox.writeFile("/d/sub/t", "text");

    assertThat(emulator.sandboxes()).containsExactly(sandbox.state());
    assertThat(sandbox.state().userId()).isEqualTo(emulator.account().userId());
    assertThat(sandbox.state().labels()).containsEntry("team", "ü");
    assertThat(sandbox.state().history()).last().isEqualTo(new SandboxState.Change(PAUSED, START));
    assertThat(sandbox.readFile("/d/a b+&.bin").orElseThrow()).isEqualTo(bytes);
    assertThat(sandbox.readFile("/d")).isEmpty();
    assertThat(sandbox.listFiles("/d")).containsExactly("a b+&.bin", "sub/");
  }

  @Test
  void fileLargerThanACommandMayHoldIsReadWhole() throws Exception {
    SandboxControl sandbox = emulator.add(SandboxSpec.running());
    post(
        "/" + sandbox.id() + "/exec",
        "{'cmd':'sh','args':['-c','truncate -s 80M /large; echo end >> /large']}");

    byte[] content = sandbox.readFile("/large").orElseThrow();

    assertThat(content.length).isEqualTo((80 << 20) + 4);
    assertThat(content[80 << 20]).isEqualTo((byte) 'e');
  }

  @Test
  void loadAndTrafficShowInTheState() {
    SandboxControl sandbox = emulator.add(SandboxSpec.running());
    sandbox.pinLoad(Load.of(0.25, 1000));
    sandbox.offerTraffic(3, 4);
    emulator.clock().advance(Duration.ofSeconds(30));

    assertThat(sandbox.samples()).last().returns(0.25, UsageSample::cpuCores);
    assertThat(sandbox.state().bandwidth()).isEqualTo(new SandboxState.Bandwidth(5L << 30, 3, 4));
    sandbox.playLoad(
        LoadProfile.bursts(Load.NONE, Load.of(1, 0), Duration.ofSeconds(9), Duration.ofSeconds(1)));
    assertThat(sandbox.state().cpuCores()).isEqualTo(1);
    sandbox.clearLoad();
    assertThat(sandbox.state().cpuCores()).isLessThan(0.1);
    sandbox.exhaustQuota();
    assertThat(sandbox.state().bandwidth().remainingBytes()).isZero();
  }

  @Test
  void wrongSandboxOrStatusThrowsTheSameEverywhere() {
    SandboxControl broken = emulator.add(SandboxSpec.running());
    SandboxControl lost = emulator.add(SandboxSpec.running());
    broken.enterError();
    lost.writeFile("/last", "kept");
    lost.vanish();

    assertThat(lost.readFile("/last").orElseThrow()).asString().isEqualTo("kept");

    assertThatIllegalStateException().isThrownBy(broken::vanish).withMessageContaining("is error");
    assertThatIllegalStateException()
        .isThrownBy(() -> lost.writeFile("/a", ""))
        .withMessageContaining("is destroyed");
    assertThatIllegalArgumentException()
        .isThrownBy(emulator.sandbox("none")::state)
        .withMessageContaining("\"none\"");
  }

  @Test
  void stubsAnswerAndCommandsAreRecorded() throws Exception {
    SandboxControl sandbox = emulator.add(SandboxSpec.running());
    emulator.stub(CommandStub.of("git").withArgs("log").prints("é\n").exitsWith(3));
    emulator.stub(UrlStub.of("https://a.example/", StubResponse.ok("page")));
    String script =
        "{'cmd':'sh','args':['-c','git log; curl -s https://a.example; sleep 9 >/dev/null 2>&1"
            + " &']}";

    assertThat(post("/" + sandbox.id() + "/exec", script)).contains("é\\npage");
    assertThat(sandbox.commands())
        .extracting(CommandRun::program, CommandRun::answer, CommandRun::exitCode)
        .contains(
            tuple("git", CommandRun.Answer.STUB, OptionalInt.of(3)),
            tuple("sleep", CommandRun.Answer.BUILT_IN, OptionalInt.empty()));
    assertThat(sandbox.commandsDropped()).isZero();
    emulator.clearStubs();
    assertThat(post("/" + sandbox.id() + "/exec", script)).contains("not emulated");
    assertThat(emulator.unemulated()).containsExactly("git log", "GET https://a.example/");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> emulator.stub(CommandStub.of("a").withArgsMatching("((a{999}){999}){999}")))
        .withMessageContaining("too large");
  }

  @Test
  void faultStrikesAndTheJournalShowsIt() throws Exception {
    emulator.inject(Fault.status(503).on("POST", "/v1/sandboxes").times(1));

    assertThat(List.of(create("s-1vcpu-1gb"), create("s-1vcpu-1gb")))
        .map(it -> it.substring(0, 3))
        .containsExactly("503", "200");
    assertThat(emulator.journal().requests())
        .extracting(RecordedRequest::status, RecordedRequest::fault)
        .containsExactly(tuple(503, emulator.faults().get(0).description()), tuple(200, ""));
    emulator.clearFaults();
    assertThat(emulator.faults()).isEmpty();
  }

  @Test
  void desktopInputAndPastUsageCanBeRead() throws Exception {
    SandboxControl desktop = emulator.add(SandboxSpec.running().withRootfs("desktop:1"));
    post("/" + desktop.id() + "/computer/keyboard/down", "{'keys':['shift']}");
    emulator.add(PastUsage.of(2, 3));

    assertThat(desktop.desktopInput())
        .containsExactly(
            new DesktopInput(START, "screen-0", DesktopInput.Kind.KEY_DOWN, 640, 400, "shift", 1));
    assertThat(emulator.sandboxes()).hasSize(7).last().returns(desktop.id(), SandboxState::id);
  }

  @Test
  void newWorldIsApartFromThisOneUntilItIsClosed() {
    String id = emulator.add(SandboxSpec.running()).id();
    emulator.save("for-a-world");
    try (Emulator plain = emulator.newWorld();
        Emulator chosen = emulator.newWorld(Settings.builder().seed(9).build());
        Emulator saved = emulator.newWorld("for-a-world")) {
      assertThat(plain.seed()).isEqualTo(7);
      assertThat(plain.sandboxes()).isEmpty();
      assertThat(plain.baseUri().toString()).startsWith(emulator.baseUri() + "/_worlds/");
      assertThat(plain.apiKey()).isNotIn(emulator.apiKey(), chosen.apiKey());
      assertThat(chosen.seed()).isEqualTo(9);
      saved.sandbox(id).vanish();

      plain.close();
      assertThatIllegalStateException().isThrownBy(plain::sandboxes);
      assertThatIllegalStateException().isThrownBy(plain::newWorld);
    } finally {
      emulator.deleteSave("for-a-world");
    }
    assertThat(emulator.sandbox(id).state().status()).isEqualTo(SandboxStatus.RUNNING);
    assertThatIllegalArgumentException().isThrownBy(() -> emulator.newWorld("for-a-world"));
  }

  private String create(String shape) throws IOException, InterruptedException {
    return post("", "{'shape':'" + shape + "'}");
  }

  private String post(String path, String json) throws IOException, InterruptedException {
    var request =
        HttpRequest.newBuilder(emulator.baseUri().resolve("/v1/sandboxes" + path))
            .headers("X-Api-Key", emulator.apiKey(), "Content-Type", "application/json")
            .POST(BodyPublishers.ofString(json.replace('\'', '"')));
    var reply = HTTP.send(request.build(), BodyHandlers.ofString());
    return reply.statusCode() + " " + reply.body();
  }
}
