package dev.createosemu.junit;

import static dev.createosemu.SandboxStatus.PAUSED;
import static dev.createosemu.SandboxStatus.RUNNING;
import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import example.Client;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@CreateOsEmulator
class AssertionsTest {
  private final Emulator emulator;
  private final Client client;

  AssertionsTest(Emulator emulator) {
    this.emulator = emulator;
    this.client = new Client(emulator.baseUri(), emulator.apiKey());
  }

  @Test
  void statusAndHistory() {
    SandboxAssert sandbox =
        assertThat(emulator.add(SandboxSpec.of(PAUSED).withName("builder").withLabel("a", "b")));

    sandbox.isPaused().wentThrough(RUNNING, PAUSED).hasLabel("a", "b");
    fails(
        sandbox::isRunning,
        "to be running, but it is paused; its history is [creating, running, pausing, paused]");
    fails(sandbox::isDestroyed, "destroying or destroyed");
    fails(() -> sandbox.wentThrough(PAUSED, RUNNING), "paused and then [running]");
    fails(() -> sandbox.wentThrough(RUNNING, RUNNING), "its history is");
    fails(() -> sandbox.hasLabel("a", "c"), "the labels of");
    fails(() -> assertThat(emulator).sandboxNamed("bilder"), "did you mean builder?");
    fails(assertThat(emulator)::createdSandbox, "they created 0");
  }

  @Test
  void descriptionGoesAlongAChain() {
    String id = emulator.add(SandboxSpec.running()).id();

    assertThatThrownBy(() -> assertThat(emulator).as("mine").sandbox(id).isPaused())
        .hasMessageStartingWith("[mine]");
    assertThatThrownBy(
            () ->
                assertThat(emulator)
                    .as("mine")
                    .requests("GET", "/v1/whoami")
                    .withStatus(200)
                    .wereSent())
        .hasMessageStartingWith("[mine]");
  }

  @Test
  void files() {
    SandboxAssert sandbox =
        assertThat(emulator.add(SandboxSpec.running().withFile("/app/main.py", "100%s\n")));

    sandbox.hasFile("/app/main.py", "100%s\n").hasNoFile("/app/other");
    fails(() -> sandbox.hasFile("/app/mian.py"), "/app/ has no mian.py (did you mean main.py?)");
    fails(() -> sandbox.hasFile("/ap/main.py"), "/ has no ap (did you mean app/?)");
    fails(() -> sandbox.hasFile("/app"), "is a directory");
    fails(() -> sandbox.hasFile("/app/main.py", "other"), "100%s");
    fails(() -> sandbox.hasNoFile("/app/main.py"), "it holds: 100%s\\n");
  }

  @Test
  void commands() {
    client.run(
        client.create(), "./deploy.sh; /usr/bin/git clone url; ls --hyperlink; curl a.example");
    SandboxAssert sandbox = assertThat(emulator).createdSandbox();

    sandbox.hasRun("git", "clone").hasNotRun("git", "push").hasNotRun("it");
    fails(() -> sandbox.hasRun("git", "clone", "uri"), "Nearest miss: /usr/bin/git clone url");
    fails(() -> sandbox.hasNotRun("git"), "but it ran:\n  /usr/bin/git clone url");
    fails(() -> sandbox.hasRun("deploy.sh"), "./deploy.sh (not found)");
    fails(() -> sandbox.hasNotRun("/bin/ls"), "ls --hyperlink");
    fails(
        assertThat(emulator)::hasNoUnemulatedCommands,
        "git clone url",
        "'--hyperlink'",
        "GET http://a.example/");
    assertThatIllegalArgumentException().isThrownBy(() -> sandbox.hasNotRun("git clone"));
    assertThatIllegalArgumentException().isThrownBy(() -> sandbox.hasNotRun("kill"));
  }

  @Test
  void checkOfDroppedCommandsSaysSo() {
    client.run(client.create(), "for i in $(seq 10001); do /bin/true; done");

    assertThat(emulator).createdSandbox().hasRun("true");
    fails(
        () -> assertThat(emulator).createdSandbox().hasNotRun("seq"),
        "Cannot tell that it never ran seq");
  }

  @Test
  void bandwidth() {
    var sandbox = emulator.add(SandboxSpec.running());
    sandbox.offerTraffic(3, 4);

    assertThat(sandbox).isNotCapped().egressBytes().isEqualTo(3);
    assertThat(sandbox).ingressBytes().isEqualTo(4);
    fails(assertThat(sandbox)::isCapped, "egressBytes=3");
    sandbox.exhaustQuota();
    fails(assertThat(sandbox)::isNotCapped, "the quota left");
  }

  @Test
  void leaksAreOnlyWhatRequestsCreated() {
    emulator.add(SandboxSpec.running());
    String id = client.create();
    client.pause(id);

    fails(
        assertThat(emulator)::hasNoLeakedSandboxes,
        "1 leaked:\n  " + id,
        "paused, from #1 POST /v1/sandboxes -> 200");
    client.destroy(id);
    assertThat(emulator).hasNoLeakedSandboxes().hasNoUnemulatedCommands().sandbox(id).isDestroyed();
  }

  @Test
  void requests() {
    client.run(client.create(), "echo hello");
    RequestsAssert execs = assertThat(emulator).requests("POST", "/v1/sandboxes/*/exec");

    execs
        .withBodyContaining("hello")
        .withStatus(200)
        .withHeader("Content-Type", "application/json")
        .haveCount(1);
    execs.withQueryContaining("stream").wereNotSent();
    execs.fromAccount(emulator.apiKey()).haveCount(1);
    execs.fromAccount("other").wereNotSent();
    execs.withHeader("X-Api-Key", emulator.apiKey()).haveCount(1);
    fails(assertThat(emulator).requests("POST", "/v1/sandboxes/:id/exec")::wereNotSent, "found 1");
    fails(
        execs::wereNotSent,
        "Expected 0 request(s) with the method POST",
        "but found 1:\n  #2 POST");
    fails(
        execs.withBodyContaining("hullo")::wereSent,
        "Nearest miss, which lacks a body containing hullo:\n  #2",
        "echo hello");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> assertThat(emulator).requests("DELETE", "/v1/sandbox/*"))
        .withMessageContaining("the nearest is DELETE /v1/sandboxes/{id}");
  }

  @Test
  void countThatDependsOnWhatWasDroppedSaysSo() {
    emulator.reset(Settings.builder().journalRequests(1).build());
    client.create();
    client.create();
    RequestsAssert creates = assertThat(emulator).requests("POST", "/v1/sandboxes");

    creates.wereSent();
    fails(() -> creates.haveCount(1), "cannot tell", "has dropped 1");
    fails(() -> creates.haveCount(3), "but found 1");
    fails(assertThat(emulator).requests("GET", "/v1/whoami")::wereNotSent, "cannot tell");
  }

  @Test
  void searchInABodyThatWasCutShortSaysSo() {
    client.run(client.create(), ": " + "x".repeat(20_000) + " needle");

    fails(
        assertThat(emulator).requests("POST", "/**").withBodyContaining("needle")::wereNotSent,
        "1 may match in a part that is cut short");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shapeRootfsAndEnvs(boolean remote) {
    String id =
        emulator.add(SandboxSpec.running().withEnv("TOKEN", "hunter2").withEnv("EMPTY", "")).id();
    SandboxAssert sandbox =
        assertThat(remote ? Emulator.connect(emulator.baseUri()) : emulator).sandbox(id);

    sandbox
        .hasShape("s-1vcpu-1gb")
        .hasRootfs("devbox:1")
        .hasEnv("TOKEN")
        .hasEnv("TOKEN", "hunter2")
        .hasEnv("EMPTY", "");
    fails(() -> sandbox.hasShape("s-2vcpu-2gb"), "the shape s-2vcpu-2gb, but it has s-1vcpu-1gb");
    fails(() -> sandbox.hasRootfs("desktop:1"), "but it has devbox:1");
    fails(() -> sandbox.hasEnv("TOKN"), "did you mean TOKEN?");
    assertThatThrownBy(() -> sandbox.hasEnv("TOKEN", "hunter"))
        .hasMessageContaining("another value")
        .hasMessageNotContaining("hunter");
  }

  @Test
  void unusedStubsAndFaultsThatNeverStruckAreNamed() {
    emulator.stub(CommandStub.of("git").withArgs("pull"));
    emulator.stub(UrlStub.of("https://a.example/*", StubResponse.ok("")));
    emulator.inject(Fault.status(503).on("POST", "/v1/sandboxes").times(1));
    fails(assertThat(emulator)::hasUsedEveryStub, "git", "a.example");
    fails(assertThat(emulator)::hasStruckEveryFault, "503");

    String id = client.create();
    client.run(id, "git pull");
    assertThatThrownBy(assertThat(emulator)::hasUsedEveryStub)
        .hasMessageContaining("a.example")
        .hasMessageNotContaining("git");

    client.run(id, "curl https://a.example/");
    assertThat(emulator).hasUsedEveryStub().hasStruckEveryFault();
  }

  static void fails(ThrowingCallable check, String... message) {
    assertThatThrownBy(check).isInstanceOf(AssertionError.class).hasMessageContainingAll(message);
  }
}
