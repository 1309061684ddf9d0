package dev.createosemu.internal.http.state;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.AccountSettings;
import dev.createosemu.ClockMode;
import dev.createosemu.CommandStub;
import dev.createosemu.Fault;
import dev.createosemu.PastUsage;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxState;
import dev.createosemu.SandboxStatus;
import dev.createosemu.Settings;
import dev.createosemu.StubState;
import dev.createosemu.internal.http.control.StoredWorlds;
import dev.createosemu.internal.storage.RecordStore;
import dev.createosemu.internal.storage.StateFolder;
import dev.createosemu.testing.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateTest {
  @TempDir private Path temp;

  @Test
  void keepsTheWorldItsJournalAndItsSaves() {
    String id;
    try (Api api = start()) {
      Api.Box box = api.create("'envs':{'A':'secret'}");
      id = box.id();
      box.upload("/tmp/a", "before");
      api.emulator().save("early");
      box.upload("/tmp/a", "after");
    }

    try (Api api = start()) {
      assertThat(api.emulator().journal().requests())
          .hasSize(3)
          .first()
          .satisfies(create -> assertThat(create.body().masked()).isTrue());
      assertThat(api.box(id).stdout("cat /tmp/a; echo $A")).isEqualTo("aftersecret\n");
      api.emulator().restore("early");
      assertThat(api.box(id).stdout("cat /tmp/a")).isEqualTo("before");
    }
  }

  @Test
  void onlyItsOwnerCanReadIt_andADisksCredentialsAreNotInIt() throws IOException {
    try (Api api = start()) {
      api.call(
              "POST /v1/disks",
              "{'name':'d','kind':'s3','config':{'bucket':'b','endpoint':'https://s3.example'},'credentials':{'access_key':'a','secret_key':'very-private'}}")
          .data();
    }

    assertThat(Files.getPosixFilePermissions(folder()))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    for (Path file : contents().keySet()) {
      assertThat(Files.getPosixFilePermissions(file))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
    assertThat(contents().values()).noneMatch(text -> text.contains("very-private"));
  }

  @Test
  void whatWasMaskedStaysSo_thoughItIsNotStored() throws IOException {
    List<String> secrets =
        List.of("disk-private-value", "header-private-value", "env-private-value");
    String id;
    try (Api api = start()) {
      api.with("X-Own-Token", secrets.get(1))
          .call(
              "POST /v1/disks",
              "{'name':'d','kind':'s3','config':{'bucket':'b','endpoint':'https://s3.example'},'credentials':{'access_key':'a','secret_key':'disk-private-value'}}")
          .data();
      Api.Box box = api.create("'envs':{'A':''}");
      id = box.id();
      box.call("POST /exec", "{'cmd':'true','env':{'A':'env-private-value'}}").data();
    }

    for (int restart = 0; restart < 2; restart++) {
      try (Api api = start()) {
        for (String secret : secrets) {
          String hex = HexFormat.of().formatHex(secret.getBytes(ISO_8859_1));
          api.box(id).upload("/tmp/a", "<" + secret + "> <" + hex + "> <disk-private-other>");

          assertThat(api.emulator().journal().requests())
              .last()
              .extracting(request -> request.body().text())
              .isEqualTo("<***> <***> <disk-private-other>");
        }
        api.box(id).stdout("rm /tmp/a");
      }
    }
    assertThat(contents().values()).noneMatch(text -> text.contains("private-value"));
  }

  @Test
  void theStubsAndFaultsOfAResetGoOnAsTheyWere_butThoseOfTheConfigFileStartAnew() {
    Settings.Builder settings =
        Api.manual().faults(Fault.status(500).forPath("/v1/disks").times(1));
    for (int start = 0; start < 2; start++) {
      try (Api api = Stored.start(folder(), settings)) {
        assertThat(api.call("GET /v1/disks").status()).isEqualTo(500);
      }
    }
    try (Api api = Stored.start(folder(), settings)) {
      api.call(
              "POST /_emulator/reset",
              "{'faults':[{'status':503,'path':'/v1/disks','times':1}],'stubs':{'commands':[{'program':'tool','times':1}]}}")
          .data();
      assertThat(api.call("GET /v1/disks").status()).isEqualTo(503);
      api.create().stdout("tool");
    }

    for (int start = 0; start < 2; start++) {
      try (Api api = Stored.start(folder(), settings)) {
        assertThat(api.call("GET /v1/disks").status()).isEqualTo(200);
        assertThat(api.emulator().stubs()).extracting(StubState::active).containsExactly(false);
      }
    }
  }

  @Test
  void aConfiguredSandboxWhoseNameIsTakenWaitsUntilItIsFree() {
    Settings.Builder edited =
        Api.manual().sandboxes(SandboxSpec.running().withName("dev").forAccount("alice"));
    List<String> notices = new ArrayList<>();
    String byHand;
    try (Api api = start()) {
      byHand = api.create("'name':'dev'").id();
    }

    try (Api api = Stored.start(folder(), edited, notices::add)) {
      assertThat(api.emulator().sandboxes()).extracting(SandboxState::id).containsExactly(byHand);
      api.call("DELETE /v1/sandboxes/" + byHand).data();
      api.advance(60);
    }
    try (Api api = Stored.start(folder(), edited, notices::add)) {
      assertThat(api.emulator().sandboxes())
          .extracting(SandboxState::status)
          .containsExactly(SandboxStatus.DESTROYED, SandboxStatus.RUNNING);
    }
    assertThat(notices).singleElement().asString().contains("\"dev\" was not added");
  }

  @Test
  void readsTheSettingsAfreshAndAddsTheirSandboxesOnce() {
    SandboxSpec named = SandboxSpec.running().withName("named");
    try (Api api =
        Stored.start(
            folder(),
            Api.manual()
                .sandboxes(named, SandboxSpec.running())
                .commandStubs(CommandStub.of("old"))
                .faults(Fault.status(500).forPath("/v1/disks")))) {
      api.emulator().stub(CommandStub.of("added"));
      api.emulator().account("alice").setCredit(false);
    }

    try (Api api =
        Stored.start(
            folder(),
            Api.manual()
                .sandboxes(named, SandboxSpec.running(), SandboxSpec.running())
                .commandStubs(CommandStub.of("new")))) {
      assertThat(api.emulator().sandboxes()).hasSize(3);
      assertThat(api.emulator().stubs())
          .extracting(StubState::description)
          .containsExactly("new ...", "added ...");
      assertThat(api.emulator().faults()).isEmpty();
      assertThat(api.tryCreate("'name':'more'").status()).isEqualTo(402);
    }

    try (Api api = Stored.start(folder(), Api.manual().accounts(AccountSettings.of("another")))) {
      assertThat(api.call("GET /v1/whoami").status()).isEqualTo(401);
    }
  }

  @Test
  void editedPastUsageIsNotAddedOnTop() {
    Stored.start(folder(), Api.manual().pastUsage(PastUsage.of(1, 2))).close();

    try (Api api =
        Stored.start(folder(), Api.manual().pastUsage(PastUsage.of(1, 3), PastUsage.of(1, 5)))) {
      assertThat(api.emulator().sandboxes()).hasSize(2 + 5);
    }
  }

  @Test
  void aConfiguredSandboxIsKnownByTheAccountThatGetsIt() {
    SandboxSpec worker = SandboxSpec.running().withName("worker");
    Stored.start(folder(), Api.manual().sandboxes(worker)).close();
    Settings.Builder team = Api.manual().accounts(AccountSettings.of("alice"));

    for (SandboxSpec spec : List.of(worker, worker.forAccount("alice"))) {
      try (Api api = Stored.start(folder(), team.sandboxes(spec))) {
        assertThat(api.call("GET /v1/sandboxes").data().findValuesAsText("name"))
            .containsExactly("worker");
      }
    }
  }

  @Test
  void keepsWhatAResetChanged() {
    try (Api api = start()) {
      api.call("POST /_emulator/reset", "{'revision':'2026-11'}").data();
    }

    try (Api api = Stored.start(folder(), Api.manual().maintenance(true))) {
      assertThat(api.call("GET /_emulator/world").data().get("revision").asText())
          .isEqualTo("2026-11");
      assertThat(api.call("GET /v1/whoami").status()).isEqualTo(503);
    }
  }

  @Test
  void whatFellDueWhileItWasStoppedHappensAtTheStart() throws IOException {
    Settings.Builder real = Api.manual().clockMode(ClockMode.REAL);
    String id;
    try (Api api = Stored.start(folder(), real)) {
      id = api.create("'timeout_minutes':30").id();
    }
    try (StateFolder locked = StateFolder.lock(folder())) {
      var store =
          new RecordStore<>(
              locked, "simulated", StoredWorlds.class, StoredDocuments.module(real.build()));
      StoredWorlds stored = store.read().orElseThrow();
      store.write(
          new StoredWorlds(stored.takenAt().minusSeconds(3600), stored.present(), stored.saves()),
          false);
    }

    try (Api api = Stored.start(folder(), real)) {
      JsonNode sandbox = api.box(id).get("");
      assertThat(sandbox.get("status").asText()).isEqualTo("destroyed");
      assertThat(sandbox.get("destroyed_at").asText()).startsWith("2026-06-28T12:30:");
    }
  }

  @Test
  void aWriteCostsWhatChanged_andDeletedFilesGiveTheirRoomBack() throws IOException {
    byte[] large = new byte[8 << 20];
    new Random(1).nextBytes(large);
    String id;
    try (Api api = start()) {
      Api.Box box = api.create();
      id = box.id();
      api.call(box.route("PUT /files?path=/tmp/large"), large).data();
      box.pause();
      box.fork();
      box.resume();
    }
    Map<Path, String> before = contents();
    try (Api api = start()) {
      api.box(id).stdout("echo more >> /tmp/large");
    }
    Map<Path, String> added = contents();
    added.keySet().removeAll(before.keySet());
    try (Api api = start()) {
      api.emulator().reset();
    }

    assertThat(sizeOf(before)).isBetween(8 << 20, 9 << 20);
    assertThat(sizeOf(added)).isLessThan(1 << 20);
    assertThat(sizeOf(contents())).isLessThan(1 << 14);
  }

  @Test
  void aFailedWriteKeepsTheLastGoodStateAndSaysSo() throws Exception {
    var notice = new CompletableFuture<String>();
    try (Api api = start()) {
      api.create("'name':'kept'");
    }
    // The next manifest cannot be made, as on a full disk.
    Path obstacle = Files.createDirectory(folder().resolve("state.json.new"));
    Api failing = Stored.start(folder(), Api.manual(), notice::complete);
    failing.create("'name':'lost'");

    assertThat(notice.get(1, TimeUnit.MINUTES))
        .contains("cannot be written", "stays as it last was");
    assertThatThrownBy(failing::close).hasMessageContaining("cannot be written");
    Files.delete(obstacle);
    try (Api api = start()) {
      assertThat(api.emulator().sandboxes()).extracting(SandboxState::name).containsExactly("kept");
    }
  }

  @Test
  void refusesToRecord() {
    try (Api api = start()) {
      assertThatThrownBy(() -> api.reset(settings -> settings.record(temp.resolve("r.json"))))
          .hasMessageContaining("--state cannot be used with recordings");
    }
  }

  @Test
  void refusesASecondEmulator() {
    try (Api first = start()) {
      assertThatThrownBy(this::start).hasMessageContaining("is in use by another emulator");
      assertThat(first.create().status()).isEqualTo("running");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
state.json | "version" : 1 | "version" : 2 | is of version 2
state.json | simulated | docker | start with --runtime docker
state.json | (?s)"packs.* | '' | is damaged
state.json | "root" : ".. | "root" : "00 | is damaged
.pack | running | runninG | is damaged
.pack | (?s).{9}$ | '' | is damaged
""")
  void refusesInOneLineAndOverwritesNothing(String file, String from, String to, String message)
      throws IOException {
    try (Api api = start()) {
      api.create();
    }
    for (var each : contents().entrySet()) {
      if (each.getKey().toString().endsWith(file)) {
        Files.writeString(each.getKey(), each.getValue().replaceAll("(?i)" + from, to), ISO_8859_1);
      }
    }
    Map<Path, String> before = contents();

    assertThatThrownBy(this::start)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
    assertThat(contents()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"notes, mine", "state.json, mine", "state.json, {\"version\": 4}"})
  void leavesAFolderOfOtherFilesAlone(String name, String text) throws IOException {
    Path other = Files.writeString(Files.createDirectory(folder()).resolve(name), text);
    assertThatThrownBy(this::start).hasMessageContaining("holds other files");
    assertThatThrownBy(() -> StateKeeper.remove(folder()))
        .hasMessageContaining("holds other files");
    assertThat(contents()).isEqualTo(Map.of(other, text));
  }

  @Test
  void refusesAFileAsItsFolder() throws IOException {
    Files.writeString(folder(), "mine");
    assertThatThrownBy(this::start).hasMessageContaining("is a file");
    assertThat(folder()).hasContent("mine");
  }

  @Test
  void isRemovedUnlessItIsInUse() {
    try (Api api = start()) {
      api.create();
      assertThatThrownBy(() -> StateKeeper.remove(folder())).hasMessageContaining("is in use");
    }
    StateKeeper.remove(folder());
    assertThat(folder()).doesNotExist();
  }

  private Api start() {
    return Stored.start(folder(), Api.manual());
  }

  private Path folder() {
    return temp.resolve("state");
  }

  private Map<Path, String> contents() throws IOException {
    return Stored.contentsOf(folder());
  }

  private static int sizeOf(Map<Path, String> files) {
    return files.values().stream().mapToInt(String::length).sum();
  }
}
