package dev.createosemu.internal.http.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Fault;
import dev.createosemu.testing.Api;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class VanishFaultTest {
  private final Api api = new Api();

  @AfterEach
  void close() {
    api.close();
  }

  @Test
  void sandboxDiesAsTheRequestArrivesAndTheServiceAnswersIt() {
    Api.Box box = api.create();
    api.call("POST /_emulator/faults", "{'vanish':true,'method':'POST','skip':1}").data();
    api.create();

    assertThat(box.call("POST /exec", "{'cmd':'true'}").status()).isEqualTo(200);
    assertThat(box.call("POST /exec", "{'cmd':'true'}").text()).contains("sandbox is destroyed");

    assertThat(api.emulator().faults().get(0).strikes()).isEqualTo(1);
    assertThat(api.emulator().journal().requests().get(3).fault()).startsWith("vanish");
  }

  @Test
  void waitsForARunningSandboxOfTheCaller() {
    Api.Box box = api.create();
    box.pause();
    api.emulator().inject(Fault.vanish().times(1));

    assertThat(box.status()).isEqualTo("paused");
    box.resume();
    assertThat(api.as("bob").call(box.route("GET")).status()).isEqualTo(404);
    assertThat(api.emulator().faults().get(0).strikes()).isZero();

    assertThat(box.status()).isEqualTo("destroyed");
  }

  @Test
  void isRefusedOnARouteWithoutASandbox() {
    assertThatThrownBy(() -> api.emulator().inject(Fault.vanish().on("POST", "/v1/sandboxes")))
        .hasMessage("vanish needs a path under /v1/sandboxes/{id}");
  }
}
