package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Where stubs in a container differ from simulated ones, as the manual has it. */
@OnDocker
class StubReachTest {
  @AutoClose private final Api api = TestEngine.start();

  @Test
  void scriptReachesAStubOnlyThroughItsLink() {
    api.emulator().stub(CommandStub.of("basename").prints("stub\n"));
    api.emulator().stub(CommandStub.of("echo").prints("stub\n"));
    Api.Box box = api.create();

    assertThat(box.stdout("basename a; /usr/bin/basename b; PATH=/usr/bin basename c; echo d"))
        .isEqualTo("stub\nb\nc\nd\n");
    for (String program : new String[] {"/usr/bin/basename", "echo"}) {
      assertThat(box.call("POST /exec", "{'cmd':'" + program + "'}").text()).contains("stub");
    }
  }

  @Test
  void stubsAndAuthoritiesComeBackAfterRunIsEmptied() {
    api.emulator().stub(CommandStub.of("basename").prints("stub\n"));
    Api.Box box = api.create();

    box.stdout("rm -r /run/*");

    assertThat(box.stdout("basename a; grep -c BEGIN $NODE_EXTRA_CA_CERTS")).isEqualTo("stub\n1\n");
  }

  @Test
  void lambdaMayCallTheEmulator() {
    api.emulator().stub(CommandStub.of("count").runs(call -> api.emulator().sandboxes().size()));

    assertThat(api.create().bash("count").get("exit_code").asInt()).isEqualTo(1);
  }
}
