package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Revision;
import dev.createosemu.internal.http.route.Routes;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Walks every route that the router has, aimed at the resources of one owner. */
class AccessTest {
  private static final List<String> OPEN =
      List.of("/healthz", "/readyz", "/swagger.json", "/v1/shapes", "/v1/rootfs", "/v1/hosts");
  private static final String CREDENTIALS = "'credentials':{'access_key':'a','secret_key':'b'}";

  /** Passes the checks that some routes make of a body before they look for the resource. */
  private static final String BODY =
      "{'id':'net','network_id':'net','disk_id':'data','mount_path':'/mnt/x'," + CREDENTIALS + "}";

  @AutoClose private final Api owner = new Api();
  private final Map<String, String> values = new HashMap<>();

  static Stream<String> guardedRoutes() {
    return Routes.of(Revision.V2026_06).routes().stream()
        .filter(route -> !OPEN.contains(route.split(" ", 2)[1]));
  }

  @BeforeEach
  void giveTheOwnerOneOfEverything() {
    Api.Box box = owner.create("'rootfs':'desktop:1'");
    box.stdout("mkdir /work");
    values.put("sandboxes/{id}", "sandboxes/" + box.id());
    values.put("{ip}", box.get("").get("ip").asText());
    values.put("/processes/{process_id}", box.spawn("cat"));
    values.put("{checkpoint}", idOf(box.call("POST /checkpoints", "{'path':'/work'}")));
    values.put(
        "snapshots/{id}", "snapshots/" + idOf(box.call("POST /snapshots", "{'type':'disk'}")));
    values.put("{port}", "80");
    values.put("{window}", "16777217");
    values.put("{screen}", "screen-0");
    add("networks", "{'name':'net'}");
    add("templates", "{'name':'tpl','dockerfile':'FROM nodeops/sandbox:debian'}");
    add(
        "disks",
        "{'name':'data','kind':'s3','config':{'bucket':'bucket','endpoint':'https://s3.example'},"
            + CREDENTIALS
            + "}");
    String device =
        "devices/"
            + idOf(
                owner.call(
                    "POST /v1/devices", "{'name':'laptop','pubkey':'" + "A".repeat(42) + "E='}"));
    values.put("devices/{id}", device);
    owner.call("POST /v1/" + device + "/networks", BODY).data();
    values.put(
        "{sid}", owner.call("POST /v1/" + device + "/sessions").data().get("session_id").asText());
    owner.advance(5);
  }

  @ParameterizedTest
  @MethodSource("guardedRoutes")
  void nobodyElseReadsOrChangesAnything(String route) {
    String token = owner.create().call("POST /access-token").data().get("token").asText();
    String call = callFor(route);
    List<String> before = everything();

    Reply keyless = owner.as(null).call(call, BODY);
    Reply stranger = owner.as("bob").call(call, BODY);
    Reply neighbour = owner.as(token).call(call, BODY);

    assertThat(keyless.status()).isEqualTo(401);
    if (route.contains("{")) {
      assertThat(stranger.status()).as(stranger.text()).isEqualTo(404);
      assertThat(stranger.text()).doesNotContain("Cannot ");
    } else {
      assertThat(stranger.text())
          .doesNotContain(
              values.values().stream()
                  .map(it -> it.replaceAll(".*/", ""))
                  .filter(it -> it.length() > 20)
                  .toList());
    }
    if (!route.equals("GET /v1/egress/presets")) {
      assertThat(neighbour.status()).as(neighbour.text()).isIn(403, 404);
    }
    assertThat(everything()).isEqualTo(before);
  }

  private String callFor(String route) {
    String call = route;
    for (var value : values.entrySet()) {
      call = call.replace(value.getKey(), value.getValue());
    }
    assertThat(call).as("a parameter needs a value in this test").doesNotContain("{");
    return call + "?mount_path=/mnt/x&path=/etc/hostname";
  }

  private List<String> everything() {
    String box = "GET /v1/" + values.get("sandboxes/{id}");
    String device = "GET /v1/" + values.get("devices/{id}");
    return Stream.concat(
            Stream.of("sandboxes", "networks", "disks", "templates", "snapshots", "devices")
                .map(kind -> "GET /v1/" + kind),
            Stream.of(
                box + "/processes",
                box + "/checkpoints",
                box + "/access-token",
                box + "/computer/windows",
                device + "/sessions"))
        .map(call -> owner.call(call).data().toString())
        .toList();
  }

  private void add(String kind, String body) {
    values.put(kind + "/{ref}", kind + "/" + idOf(owner.call("POST /v1/" + kind, body)));
  }

  private static String idOf(Reply reply) {
    return reply.data().get("id").asText();
  }
}
