package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlApiTest {
  @AutoClose private final Api api = new Api();

  @Test
  void clockShowsItsModeAndMovesByFractions() {
    api.call("POST /_emulator/clock/advance", "{'seconds':1.5}");

    assertThat(api.call("GET /_emulator/clock").data())
        .hasToString("{\"mode\":\"manual\",\"now\":\"2026-06-28T12:00:01.5Z\"}");
  }

  @Test
  void resetLaysItsSettingsOverTheStartUpOnesAndNotOverTheLast() {
    api.call(
        "POST /_emulator/reset", "{'revision':'2026-11','clock':{'start':'2027-01-01T00:00:00Z'}}");
    assertThat(api.create().id()).startsWith("sb-");
    assertThat(api.call("GET /_emulator/clock").text()).contains("manual", "2027-01-01");

    api.call("POST /_emulator/reset");
    assertThat(api.create().id()).startsWith("sb_");
  }

  @Test
  void controlPassesNoneOfTheServicesGates() {
    api.reset(settings -> settings.maintenance(true).rateLimit(true));

    Reply reply = api.as(null).call("GET /_emulator/clock");

    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.headers()).doesNotContainKeys("vary", "x-ratelimit-limit");
  }

  @Test
  void accountPatchChangesOnlyTheCallersAccount() {
    api.call("PATCH /_emulator/account", "{'plan':'free','limits':{'sandbox_concurrent':0}}")
        .data();

    assertThat(api.tryCreate("").text()).contains("(0 / 0)");
    assertThat(api.as("bob").tryCreate("").status()).isEqualTo(200);
    assertThat(api.as(null).call("PATCH /_emulator/account", "{}").status()).isEqualTo(400);
  }

  @Test
  void trafficNeedsAKnownRunningSandbox() {
    Api.Box box = api.create();
    box.pause();

    assertThat(api.call("POST /_emulator/sandboxes/" + box.id() + "/traffic", "{}").status())
        .isEqualTo(409);
    assertThat(api.call("POST /_emulator/sandboxes/none/traffic", "{}").status()).isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          POST reset | {'revison':'2026-11'} | unknown key "revison" (did you mean revision?); the keys here are version, revision,
          POST reset | {'revision':'2025-01'} | revision must be one of 2026-06, 2026-11
          POST reset | {'clock':{'mode':'fast'}} | clock.mode must be one of real, auto, manual
          POST reset | {'clock':{'start':'noon'}} | clock.start must be a time
          POST reset | {'limits':{'sandboxes':1}} | unknown key "limits.sandboxes"
          POST reset | {'limits':{'disk_per_day':1.5}} | limits.disk_per_day must be a whole number
          POST reset | {'accounts':[{'kee':'a'}]} | unknown key "accounts[0].kee"
          POST reset | {'accounts':[{'key':'a'},{'key':'a'}]} | have the same key
          POST reset | {'egress_presets':{'@pip':[]}} | must be one of @apt-debian
          POST reset | {'budgets':{'steps':0}} | budgets.steps must be at least 1
          POST reset | {'seed':1,'seed':2} | not valid JSON at line 1
          POST reset | [] | the document must be an object
          POST clock/advance | {} | seconds is required
          POST clock/advance | {'seconds':-1} | seconds must be 0 or more
          POST clock/advance | {'seconds':'10'} | seconds must be a number
          POST clock/advance | {'seconds':1e999999999} | seconds must be a number
          POST clock/advance | {'seconds':1e12} | the clock cannot go past
          PATCH account | {'credit':false,'plan':'gold'} | plan must be one of free, beginner
          POST sandboxes/ID/traffic | {'egress_bytes':5,'ingress_bytes':-1} | ingress_bytes must be 0 or more
          PUT sandboxes/ID/load | {'cpu_cores':-1} | cpu_cores must be 0 or more
          PUT sandboxes/ID/load | {'ramp':{'to':{}}} | ramp.over is required
          PUT sandboxes/ID/load | {'steady':{},'ramp':{}} | needs exactly one of steady, ramp, bursts
          POST stubs/commands | {'program':'x','steps':[{'say':'hi'}]} | unknown key "steps[0].say"
          POST stubs/commands | {'program':'x','args':[],'args_matching':'a'} | cannot be combined
          POST stubs/urls | {'url':'files.example'} | url must start with
          """)
  void badInputIsNamedAndChangesNothing(String route, String body, String message) {
    Api.Box box = api.create();
    String before = box.call("GET /bandwidth").text() + box.call("GET /metrics").text();

    Reply reply = api.call(route.replace(" ", " /_emulator/").replace("ID", box.id()), body);

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.json().get("data").asText()).contains(message);
    assertThat(box.call("GET /bandwidth").text() + box.call("GET /metrics").text())
        .isEqualTo(before);
    assertThat(api.tryCreate("").status()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "Origin, https://other.example",
    "Origin, null",
    "Origin, http://127.0.0.1:1",
    "Host, rebound.example",
    "Host, localhost.rebound.example",
    "Referer, OWN/_ingress/page"
  })
  void foreignPageIsRefused(String header, String value) {
    Api.Box box = api.create();
    Api page = api.with(header, value.replace("OWN", api.emulator().baseUri().toString()));

    Reply reply = page.call("POST /_emulator/reset");

    assertThat(reply.status()).isEqualTo(403);
    assertThat(reply.headers()).doesNotContainKey("access-control-allow-origin");
    assertThat(box.status()).isEqualTo("running");
  }

  @Test
  void emulatorsOwnOriginIsLetIn() {
    Api page = api.with("Origin", api.emulator().baseUri().toString());

    assertThat(page.call("POST /_emulator/reset").status()).isEqualTo(200);
  }
}
