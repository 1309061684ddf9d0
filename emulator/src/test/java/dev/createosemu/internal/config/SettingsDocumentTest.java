package dev.createosemu.internal.config;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.AccountSettings;
import dev.createosemu.Budget;
import dev.createosemu.ClockMode;
import dev.createosemu.CommandStub;
import dev.createosemu.Fault;
import dev.createosemu.FaultEffect;
import dev.createosemu.Limit;
import dev.createosemu.Load;
import dev.createosemu.LoadProfile;
import dev.createosemu.Operation;
import dev.createosemu.PastUsage;
import dev.createosemu.Plan;
import dev.createosemu.Revision;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxStatus;
import dev.createosemu.Settings;
import dev.createosemu.ShapeSettings;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.http.json.Json;
import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.tls.Authority;
import dev.createosemu.testing.OpenApi;
import dev.createosemu.testing.Reply;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsDocumentTest {
  private static final Load LOAD = new Load(0.5, 1, 2, 3);
  private static final Settings EVERYTHING =
      Settings.builder()
          .revision(Revision.V2026_11)
          .clockMode(ClockMode.MANUAL)
          .clockStart(Instant.EPOCH)
          .seed(-1)
          .plan(Plan.PRO)
          .limit(Limit.DISK_PER_DAY, 1)
          .accounts(
              AccountSettings.of("k")
                  .withCredit(false)
                  .withPlan(Plan.FREE)
                  .withLimit(Limit.DISK_PER_DAY, 2))
          .region("us")
          .bearerDialect(false)
          .ingressDomain("a.test")
          .egressPreset("@npm", List.of("n.test"))
          .rateLimit(true)
          .autoTopUp(true)
          .maxSandboxAge(ofSeconds(600))
          .strictTemplates(false)
          .strictCommands(false)
          .runtime(SandboxRuntime.DOCKER)
          .guestImage("g")
          .guestImage("node", "n")
          .internet(true)
          .record(Path.of("job.json"))
          .varying("TOKEN", "run-\\d+")
          .recording(emptyRecording())
          .recordedCommands("[{\"command\":[\"git\"],\"exit_code\":0}]")
          .forward("a.test:80", "127.0.0.1:1")
          .caCertificates(List.of(new Authority().certificate()))
          .idPrefix("sb-")
          .maintenance(true)
          .ready(false)
          .hostCount(2)
          .hostMemoryMib(3)
          .budget(Budget.STEPS, 4)
          .journalRequests(5)
          .journalBytes(6)
          .maxWorlds(3)
          .maxWorldIdle(Duration.ofSeconds(90))
          .shapes(new ShapeSettings("s", 1, 128, 7))
          .rootfs("b", "a")
          .commandStubs(
              CommandStub.of("a")
                  .withArgs()
                  .prints("o")
                  .printsError("e")
                  .takes(ofMillis(1))
                  .exitsWith(2),
              CommandStub.of("b")
                  .withArgsStartingWith("x")
                  .computes(ofSeconds(1), 2)
                  .uses(1, 2)
                  .transfers(3, 4)
                  .vanishes()
                  .times(2),
              CommandStub.of("c")
                  .withArgsMatching("x+")
                  .writesFile("f", "t")
                  .serves(80, StubResponse.ok("b")))
          .urlStubs(
              UrlStub.of("*", StubResponse.of(201).withSize(9).withHeader("A", "b"))
                  .forMethod("PUT")
                  .times(3))
          .faults(
              Fault.status(500, "m").on("GET", "/p").forAccount("k").forSandbox("s").times(1),
              Fault.rateLimit().lasting(ofSeconds(1)).withProbability(0.5),
              Fault.reply(StubResponse.ok("{").withHeader("A", "b")).afterWork().skip(1),
              Fault.slow(Operation.PAUSE, ofSeconds(2)),
              Fault.maintenance(),
              Fault.notReady(),
              Fault.delay(ofMillis(5)),
              Fault.slowBody(1),
              Fault.resetConnection(),
              Fault.loseReply(),
              Fault.vanish(),
              Fault.cutStreamAfter(1),
              Fault.failStreamAfter(2),
              Fault.stall(Operation.FORK),
              Fault.fail(Operation.MOUNT))
          .sandboxes(
              SandboxSpec.of(SandboxStatus.ERROR)
                  .forAccount("k")
                  .withName("n")
                  .withShape("s")
                  .withRootfs("a")
                  .withLabel("l", "v")
                  .withEnv("E", "v")
                  .withIngress(true)
                  .withAutoPause(ofSeconds(60))
                  .withTimeout(ofSeconds(120))
                  .withSigtermBeforeExpiry(true)
                  .withFile("/f", "t")
                  .withLoad(LoadProfile.steady(LOAD)),
              SandboxSpec.running().withLoad(LoadProfile.ramp(Load.NONE, LOAD, ofSeconds(2))),
              SandboxSpec.running()
                  .withLoad(LoadProfile.bursts(Load.NONE, LOAD, ofSeconds(3), ofSeconds(1))))
          .pastUsage(PastUsage.of(2, 3).forAccount("k"))
          .build();

  private final byte[] written = Json.toBytes(SettingsDocument.write(EVERYTHING).toMap());

  @Test
  void readingGivesBackWhatWasWritten() {
    assertThat(SettingsDocument.overlay(Settings.defaults(), Documents.ofRequest(written)))
        .usingRecursiveComparison()
        .isEqualTo(EVERYTHING);
  }

  @Test
  void mapsAreWrittenInOneOrderInEveryJvm() {
    Settings.Builder settings = Settings.builder();
    SandboxSpec sandbox = SandboxSpec.running();
    for (String key : List.of("pypi", "dns", "go", "crates", "npm", "github")) {
      settings.egressPreset("@" + key, List.of("n.test"));
      sandbox = sandbox.withLabel("l" + key, "v").withEnv("E" + key, "v");
    }
    for (Limit limit : Limit.values()) {
      settings.limit(limit, 1);
    }

    var document =
        Reply.JSON.valueToTree(SettingsDocument.write(settings.sandboxes(sandbox).build()).toMap());

    for (String map : List.of("/egress_presets", "/sandboxes/0/labels", "/sandboxes/0/envs")) {
      assertThat(document.at(map).properties().stream().map(Map.Entry::getKey).toList())
          .as(map)
          .hasSize(6)
          .isSorted();
    }
    assertThat(document.at("/limits").fieldNames())
        .toIterable()
        .containsExactlyElementsOf(
            Stream.of(Limit.values()).map(limit -> limit.name().toLowerCase(Locale.ROOT)).toList());
  }

  @Test
  void sampleChangesEverySetting() throws ReflectiveOperationException {
    for (var field : Settings.Builder.class.getDeclaredFields()) {
      field.setAccessible(true);
      if (!Modifier.isStatic(field.getModifiers())) {
        assertThat(field.get(EVERYTHING.toBuilder()))
            .as(field.getName())
            .isNotEqualTo(field.get(Settings.builder()));
      }
    }
  }

  @Test
  void sampleHasEveryKindOfFault() {
    assertThat(EVERYTHING.faults()).map(FaultKind::of).containsOnly(FaultKind.values());
    assertThat(EVERYTHING.faults())
        .<Class<?>>map(fault -> fault.effect().getClass())
        .containsOnly(FaultEffect.class.getClasses());
  }

  @Test
  void documentDescribesEveryKey() throws IOException {
    assertThat(OpenApi.violations("/components/schemas/Settings", Reply.JSON.readTree(written)))
        .isEmpty();
  }

  private static String emptyRecording() {
    var file = new StringWriter();
    try {
      RecordingDocument.write(new Recording("salt", List.of(), List.of()), file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Documents.ofFile(file.toString().getBytes(StandardCharsets.UTF_8))
        .node()
        .get("recording")
        .toString();
  }
}
