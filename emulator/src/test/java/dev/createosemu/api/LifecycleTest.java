package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LifecycleTest {
  private static final String TICKER =
      "(while :; do sleep 10; echo tick >> /ticks; done) >/dev/null 2>&1 &";

  @AutoClose private final Api api = new Api();

  @Test
  void onTheAutoClockTheFirstPollSeesTheTransitionAndTheSecondItsEnd() {
    api.useAutoClock();
    Api.Box box = api.create();

    box.call("POST /pause");
    assertThat(List.of(box.status(), box.status())).containsExactly("pausing", "paused");

    assertThat(api.emulator().clock().now()).isAfterOrEqualTo(Api.START.plusSeconds(3));
  }

  @Test
  void workThatNoRequestWaitsOnCausesNoJump() {
    api.useAutoClock();
    Api.Box box = api.create();

    box.stdout("sleep 86400 >/dev/null 2>&1 &");
    box.status();
    box.status();

    assertThat(api.emulator().clock().now()).isBefore(Api.START.plus(Duration.ofHours(1)));
  }

  @Test
  void processesFreezeOnPauseAndGoOnAfterResume() {
    Api.Box box = api.create();
    box.stdout(TICKER);
    api.advance(12);

    box.pause();
    api.advance(3600);
    box.resume();

    assertThat(box.stdout("wc -l < /ticks; date +%H:%M:%S")).isEqualTo("1\n13:00:16\n");
    api.advance(5);
    assertThat(box.stdout("wc -l < /ticks")).isEqualTo("2\n");
  }

  @Test
  void forkKeepsServersAndLoadButNotAScriptInMidRun() {
    Api.Box source = api.create();
    String script = source.spawn("while :; do sleep 1; done");
    String sleeper = source.spawn("sleep 100");
    source.stdout(
        "cd /srv; echo hi > index.html; python3 -m http.server 80 >log 2>&1 & yes >/dev/null 2>&1"
            + " &");
    source.pause();

    Api.Box fork = source.fork();

    assertThat(fork.stdout("curl -s localhost; grep -c GET /srv/log")).isEqualTo("hi\n1\n");
    assertThat(fork.get("/metrics").get("cpu_pct").asDouble()).isEqualTo(100);
    assertThat(fork.get(script).get("signal").asText()).isEqualTo("killed");
    api.advance(96);
    assertThat(fork.get(sleeper).get("state").asText()).isEqualTo("running");
    api.advance(1);
    assertThat(fork.get(sleeper).get("exit_code").intValue()).isZero();
    assertThat(fork.get(sleeper).get("state").asText()).isEqualTo("exited");
  }

  @Test
  void hooksRunInNameOrderAndTheSlowOnesAreCut() {
    Api.Box box = api.create();
    box.stdout(
        """
        hook() { printf '#!/bin/sh\\n%s\\n' "$2" > /etc/createos/$1; chmod +x /etc/createos/$1; }
        hook pre-pause.d/1 'echo saved >> /log; exit 1'
        hook pre-pause.d/2 'sleep 60; echo late >> /log'
        hook post-resume.d/a 'sleep 600; echo late >> /log'
        hook post-resume.d/b 'echo resumed >> /log'
        echo 'echo not executable >> /log' > /etc/createos/post-resume.d/c
        """);

    box.call("POST /pause");
    api.advance(7);
    assertThat(box.status()).isEqualTo("pausing");
    api.advance(1);
    box.resume();
    api.advance(29);
    assertThat(box.stdout("cat /log")).isEqualTo("saved\n");
    api.advance(1000);
    assertThat(box.stdout("cat /log")).isEqualTo("saved\nresumed\n");
  }

  @Test
  void selfSignalsThatAreNoCommandOrComeWhilePausingAreDropped() {
    Api.Box box = api.create();

    box.stdout("printf '\\n# park\\nparking\\n' > /run/self");
    assertThat(box.status()).isEqualTo("running");
    box.stdout("printf 'PARK now\\nretire\\n' > /run/self");
    assertThat(box.status()).isEqualTo("pausing");
  }

  @Test
  void trafficSparesAnIdleSandboxForOneSweepOnly() {
    Api.Box busy = api.create("'auto_pause_after_seconds':60");
    Api.Box quiet = api.create("'auto_pause_after_seconds':60");
    api.advance(119);
    api.emulator().sandbox(busy.id()).offerTraffic(24_000, 576);
    api.emulator().sandbox(quiet.id()).offerTraffic(24_000, 575);

    api.advance(1);
    assertThat(List.of(busy.status(), quiet.status())).containsExactly("running", "pausing");
    api.advance(60);
    assertThat(busy.status()).isEqualTo("pausing");
  }

  @Test
  void turningAutoPauseOnLatePausesABusySandboxAtTheNextSweep() {
    Api.Box box = api.create();
    api.advance(599);
    box.stdout("true");

    box.call("PATCH", "{'auto_pause_after_seconds':300}");
    api.advance(1);

    assertThat(box.status()).isEqualTo("pausing");
  }

  @Test
  void maximumAgeCountsFromTheLastResumeAndWaitsForACapture() {
    api.reset(settings -> settings.maxSandboxAge(Duration.ofMinutes(10)));
    Api.Box box = api.create();
    box.pause();
    api.advance(3600);
    box.resume();

    api.advance(598);
    box.call("POST /snapshots", "{'type':'disk'}").data();
    api.advance(4);
    assertThat(box.status()).isEqualTo("running");
    api.advance(1);
    assertThat(Instant.parse(box.get("").get("destroyed_at").asText()))
        .isEqualTo(api.emulator().clock().now());
  }

  @Test
  void badPortStoredWhilePausedFailsEachResume() {
    Api.Box box = api.create();
    box.pause();
    box.call("PUT /egress", "{'egress':['a.example:https']}").data();

    box.resume();
    assertThat(box.status()).isEqualTo("paused");
    box.call("PUT /egress", "{}").data();
    box.resume();
    assertThat(box.status()).isEqualTo("running");
  }

  @Test
  void hooksTimeLimitStandsStillDuringAPause() {
    Api.Box box = api.create();
    box.stdout(
        """
        cd /etc/createos/post-resume.d
        printf '#!/bin/sh\\nrm $0; sleep 10; echo ended >> /log; sleep 30; echo late >> /log' > a
        chmod +x a
        """);
    box.pause();
    box.resume();

    box.pause();
    api.advance(100);
    box.resume();
    api.advance(100);

    assertThat(box.stdout("cat /log")).isEqualTo("ended\n");
  }
}
