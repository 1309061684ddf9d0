package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxStatus;
import dev.createosemu.testing.Api;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ExpiryTest {
  private static final String WARNED = "'timeout_minutes':3,'sigterm_before_expiry':true";
  private static final String COUNTS_TERMS =
      "trap 'echo term >>/got' TERM; : >/got; while :; do sleep 7; done";

  @AutoClose private final Api api = new Api();

  @Test
  void managedProcessesGetOneSigtermAMinuteBefore() {
    Api.Box box = api.create(WARNED);
    box.spawn(COUNTS_TERMS);
    box.stdout("sleep 999 &>/dev/null &");

    api.advance(119);
    assertThat(box.stdout("cat /got")).isEmpty();
    api.advance(60);
    assertThat(box.stdout("cat /got; pgrep -cf '^sleep 999'")).isEqualTo("term\n1\n");
    api.advance(1);
    assertThat(box.status()).isEqualTo("destroyed");
  }

  @Test
  void sandboxThatWasPausedIsWarnedWhenItResumes() {
    Api.Box box = api.create(WARNED);
    box.spawn(COUNTS_TERMS);
    box.pause();
    api.advance(150);
    box.resume();

    assertThat(box.stdout("cat /got")).isEqualTo("term\n");
  }

  @Test
  void noSignalComesUnasked() {
    Api.Box box = api.create("'timeout_minutes':2");
    box.spawn(COUNTS_TERMS);
    api.advance(119);

    assertThat(box.stdout("cat /got")).isEmpty();
  }

  @Test
  void forkThatIsBeingTakenDefersTheEndAndOutlivesItsSource() {
    Api.Box box = api.create("'timeout_minutes':2");
    box.pause();
    api.emulator().clock().advance(Duration.ofMillis(116_500));
    Api.Box fork = box.fork();
    api.advance(3600);

    assertThat(List.of(box.status(), fork.status())).containsExactly("destroyed", "running");
  }

  @Test
  void bearerViewShowsItAsATimeoutThatDestroys() {
    Api.Box box = api.create("'timeout_minutes':2,'auto_pause_after_seconds':60");

    assertThat(api.as(null).with("Authorization", "Bearer alice").call(box.route("GET")).text())
        .contains(
            "\"timeout_ms\":120000",
            "\"timeout_at\":\"2026-06-28T12:02:00Z\"",
            "\"expires_at\":\"2026-06-28T12:02:00Z\"",
            "\"timeout_action\":\"destroy\"");
  }

  @Test
  void arrangedSandboxExpiresByTheSameRules() {
    Emulator remote = Emulator.connect(api.emulator().baseUri());
    SandboxSpec paused = SandboxSpec.of(SandboxStatus.PAUSED);
    SandboxControl sandbox = remote.add(paused.withTimeout(Duration.ofMinutes(5)));
    api.advance(300);

    assertThat(sandbox.state().status()).isEqualTo(SandboxStatus.DESTROYED);
    assertThatThrownBy(() -> remote.add(paused.withSigtermBeforeExpiry(true)))
        .hasMessageContaining("requires timeout_minutes");
    assertThatThrownBy(() -> paused.withTimeout(Duration.ofSeconds(150)))
        .hasMessageContaining("whole minutes");
  }
}
