package dev.createosemu.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Revision;
import dev.createosemu.internal.http.control.ControlApi;
import dev.createosemu.internal.http.route.Routes;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OpenApi;
import dev.createosemu.testing.Reply;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class OpenApiTest {
  @AutoClose private final Api api = new Api();

  @Test
  void documentAndRoutersHaveTheSameRoutes() {
    Set<String> served = new TreeSet<>(ControlApi.routes());
    for (Revision revision : Revision.values()) {
      served.addAll(Routes.of(revision).routes());
    }

    assertThat(OpenApi.routes()).containsExactlyInAnyOrderElementsOf(served);
  }

  @Test
  void swaggerRouteServesTheDocument() {
    assertThat(api.call("GET /swagger.json").json()).isEqualTo(OpenApi.DOCUMENT);
  }

  @Test
  void everyReadOfTheControlApiIsAsDocumented() {
    Api.Box box = api.create("'rootfs':'desktop:1'");
    box.bash("sleep 99 &>/dev/null & ls; git status");
    box.call("POST /computer/mouse/click", "{}").data();
    api.call("POST /_emulator/faults", "{'stall':'pause'}").data();
    api.call("POST /_emulator/stubs/commands", "{'program':'tool'}").data();
    api.advance(20);
    api.emulator().httpsBaseUri();
    api.emulator().save("one");
    api.emulator().newWorld();

    for (String route : ControlApi.routes().stream().filter(it -> it.startsWith("GET")).toList()) {
      String call =
          route.replace("{id}", box.id())
              + (route.matches(".*/file(-preview)?") ? "?path=/etc/hostname" : "?path=/");
      Reply reply = api.call(call);

      assertThat(reply.data().toString()).as(route).isNotIn("[]", "{}");
      assertThat(OpenApi.violations(call, reply)).as(route).isEmpty();
    }
  }

  @Test
  void checkFindsAReplyThatDiffers() {
    Reply health = api.call("GET /healthz");

    assertThat(OpenApi.violations("GET /readyz", health)).hasSize(2);
    assertThat(OpenApi.violations("POST /v1/sandboxes/x/pause", health)).hasSize(1);
    assertThat(OpenApi.violations("GET /v1/unknown", health)).hasSize(1);
  }
}
