package dev.createosemu.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.FaultState;
import dev.createosemu.StubResponse;
import dev.createosemu.StubState;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One fault or stub is removed alone, in this JVM and from outside. */
class RemovalTest {
  @AutoClose private final Api api = new Api();
  @AutoClose private final Emulator remote = Emulator.connect(api.emulator().baseUri());

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void otherFaultsStay(boolean fromOutside) {
    Emulator emulator = fromOutside ? remote : api.emulator();
    api.reset(settings -> settings.faults(page("one"), page("two")));

    emulator.remove(page("one"));

    assertThat(api.call("GET /v1/whoami")).hasToString("200 two");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> emulator.remove(page("one")))
        .withMessageContaining("no such fault to remove: reply 200")
        .withMessageNotContaining("alice");
    assertThat(emulator.faults()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void otherStubsStay(boolean fromOutside) {
    Emulator emulator = fromOutside ? remote : api.emulator();
    Api.Box box = api.create();
    for (String text : new String[] {"old", "new"}) {
      emulator.stub(CommandStub.of("tool").writesFile("/f", text));
      emulator.stub(UrlStub.of("*", StubResponse.ok(text)));
    }

    emulator.remove(CommandStub.of("tool").writesFile("/f", "new"));
    emulator.remove(UrlStub.of("*", StubResponse.ok("new")));

    assertThat(box.stdout("tool; cat /f; curl -s a.test")).isEqualTo("oldold");
    assertThat(emulator.stubs())
        .containsExactly(new StubState("tool ...", 1, true, ""), new StubState("*", 1, true, ""));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> emulator.remove(CommandStub.of("tool")))
        .withMessageContaining("no such stub");
  }

  @Test
  void fileGoesWithTheLastStubOfItsProgram() {
    Api.Box box = api.create();
    CommandStub first = CommandStub.of("tool").runs(call -> 1);
    CommandStub second = CommandStub.of("tool").runs(call -> 2);
    api.emulator().stub(first);
    api.emulator().stub(second);

    api.emulator().remove(first);
    assertThat(box.stdout("which tool; tool; echo $?")).isEqualTo("/usr/local/bin/tool\n2\n");
    api.emulator().remove(second);
    assertThat(box.bash("which tool").get("exit_code").asInt()).isEqualTo(1);
  }

  @Test
  void ofTwoAlikeTheOneThatIsNotSpentGoes() {
    Api.Box box = api.create();
    CommandStub stub = CommandStub.of("tool").times(1);
    Fault fault = Fault.status(500).times(1);
    remote.stub(stub);
    remote.stub(stub);
    box.stdout("tool");
    remote.inject(fault);
    remote.inject(fault);
    api.call("GET /v1/whoami");

    remote.remove(stub);
    remote.remove(fault);

    assertThat(remote.stubs()).map(StubState::active).containsExactly(false);
    assertThat(remote.faults()).map(FaultState::active).containsExactly(false);
  }

  private static Fault page(String body) {
    return Fault.reply(StubResponse.ok(body)).forAccount("alice");
  }
}
