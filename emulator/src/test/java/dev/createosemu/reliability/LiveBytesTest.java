package dev.createosemu.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Budget;
import dev.createosemu.CommandStub;
import dev.createosemu.Fault;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What exists until it is deleted is refused by name once the world is full. */
class LiveBytesTest {
  private static final String REFUSED = "budgets.live_bytes";

  private final Api api = new Api(settings -> settings.budget(Budget.LIVE_BYTES, 30_000));

  @AfterEach
  void close() {
    api.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/v1/sandboxes {'name':'NAME','shape':'s-1vcpu-1gb','rootfs':'devbox:1'}",
        "/v1/networks {'name':'NAME'}",
        "/v1/templates {'name':'NAME','dockerfile':'FROM nodeops/sandbox:debian'}",
        "/v1/disks"
            + " {'name':'NAME','kind':'s3','config':{'bucket':'b','endpoint':'https://s3.invalid'},'credentials':{'access_key':'a','secret_key':'s'}}"
      })
  void deletingMakesRoomAgain(String pathAndBody) {
    String[] parts = pathAndBody.split(" ", 2);
    List<Reply> replies = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      replies.add(api.call("POST " + parts[0], parts[1].replace("NAME", "n" + i)));
      api.advance(60);
    }
    assertThat(replies.get(99).toString()).startsWith("507").contains(REFUSED);

    for (Reply made : replies.subList(0, 3)) {
      api.call("DELETE " + parts[0] + "/" + made.data().get("id").asText()).data();
    }
    api.advance(1);

    assertThat(api.call("POST " + parts[0], parts[1].replace("NAME", "again")).status())
        .isLessThan(300);
  }

  @Test
  void newKeysAreRefusedAndKnownOnesServed() {
    for (int i = 0; i < 50; i++) {
      api.as("key-" + i).call("GET /v1/whoami");
    }

    assertThat(api.as("key-50").call("GET /v1/whoami").toString())
        .startsWith("507")
        .contains(REFUSED);
    assertThat(api.as("key-0").call("GET /v1/whoami").status()).isEqualTo(200);
  }

  @Test
  void sandboxCannotGrowPastIt() {
    Api.Box box = api.create();

    assertThat(
            box.call(
                    "PATCH",
                    "{'labels':{"
                        + IntStream.range(0, 40)
                            .mapToObj(i -> "'k" + i + "':'" + "v".repeat(1000) + "'")
                            .collect(Collectors.joining(","))
                        + "}}")
                .text())
        .contains(REFUSED);
    assertThat(
            box.call("POST /processes", "{'cmd':'echo','args':['" + "x".repeat(30_000) + "']}")
                .text())
        .contains(REFUSED);
  }

  @Test
  void stubsAndFaultsCountUntilTheyAreCleared() {
    CommandStub stub = CommandStub.of("tool").prints("x".repeat(20_000));
    Fault fault = Fault.status(500, "x".repeat(20_000));
    api.emulator().stub(stub);
    assertThatThrownBy(() -> api.emulator().inject(fault))
        .isExactlyInstanceOf(IllegalStateException.class)
        .hasMessageContaining(REFUSED);

    api.emulator().clearStubs();
    api.emulator().inject(fault);
    assertThatThrownBy(() -> api.emulator().stub(stub)).hasMessageContaining(REFUSED);

    api.emulator().remove(fault);
    api.emulator().stub(stub);
  }
}
