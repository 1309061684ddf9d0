package dev.createosemu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.net.ConnectException;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class EmulatorTest {
  @AutoClose private final Api api = new Api();

  @Test
  void twoEmulatorsShareNothing() {
    String id = api.create().id();

    try (var other = new Api()) {
      other.advance(60);

      assertThat(other.box(id).call("GET").status()).isEqualTo(404);
      assertThat(api.emulator().clock().now()).isEqualTo(Api.START);
    }
  }

  @Test
  void resetStartsTheSeedAgain() {
    String first = api.create().id();
    api.emulator().reset();
    String second = api.create().id();
    api.reset(settings -> settings.seed(2));

    assertThat(second).isEqualTo(first).isNotEqualTo(api.create().id());
  }

  @Test
  void resetKeepsTheUrlAndEndsWhatWaited() {
    Api.Box box = api.create();
    try (Wire stream = box.stream("sleep 600")) {
      api.emulator().reset();

      assertThatThrownBy(stream::reply).hasMessageContaining("closed");
      assertThat(box.call("GET").status()).isEqualTo(404);
    }
  }

  @Test
  void closeFreesThePortAndRefusesFurtherUse() {
    api.emulator().close();

    assertThatThrownBy(() -> api.call("GET /healthz")).hasCauseInstanceOf(ConnectException.class);
    assertThatIllegalStateException().isThrownBy(api.emulator()::reset);
    assertThatIllegalStateException().isThrownBy(() -> api.advance(1));
  }

  @Test
  void clockRefusesToGoBackOrPastWhatCanBeWritten() {
    EmulatorClock clock = api.emulator().clock();

    assertThatIllegalArgumentException().isThrownBy(() -> clock.advance(Duration.ofSeconds(-1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> clock.advance(Duration.ofDays(4_000_000)));
    assertThat(clock.now()).isEqualTo(Api.START);
  }

  @Test
  void listedAccountsAreTheOnlyOnes() {
    api.reset(
        settings ->
            settings.accounts(
                AccountSettings.of("rich").withLimit(Limit.SANDBOX_CONCURRENT, 1),
                AccountSettings.of("poor").withCredit(false)));

    assertThat(api.emulator().apiKey()).isEqualTo("rich");
    assertThat(api.tryCreate("").status()).isEqualTo(401);
    assertThat(api.as("poor").tryCreate("").text()).contains("insufficient credit");
    assertThat(api.as("rich").tryCreate("").status()).isEqualTo(200);
    assertThat(api.as("rich").tryCreate("").text()).contains("quota reached (1 / 1)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> api.emulator().account("alice").setCredit(true));
  }

  @Test
  void sandboxControlNamesWhatIsWrong() {
    Api.Box box = api.create();
    box.pause();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> api.emulator().sandbox("sb_none").clearLoad())
        .withMessageContaining("sb_none");
    assertThatIllegalStateException()
        .isThrownBy(() -> api.emulator().sandbox(box.id()).offerTraffic(1, 0))
        .withMessageContaining("is paused");
  }
}
