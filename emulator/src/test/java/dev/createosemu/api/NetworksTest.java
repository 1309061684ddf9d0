package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.ClockMode;
import dev.createosemu.testing.Api;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class NetworksTest {
  private static final String MEMBER = "'networks':[{'id':'backend'}]";

  @AutoClose private final Api api = new Api(s -> s.clockMode(ClockMode.AUTO));
  private Api.Box server;
  private String ip;

  @BeforeEach
  void startAServerInANetwork() {
    api.call("POST /v1/networks", "{'name':'backend'}").data();
    server = api.create("'name':'db'," + MEMBER);
    server.stdout("cd /srv; printf hi > index.html; python3 -m http.server 8000 >/dev/null 2>&1 &");
    ip = server.get("").get("ip").asText();
  }

  @Test
  void memberReachesAListenerByAddressAndByEachName() {
    Api.Box client = api.create(MEMBER);

    for (String host :
        new String[] {
          ip,
          "DB.fc.local",
          "db.fc.local.",
          "db.backend.fc.local",
          server.id().substring(3) + ".fc.local"
        }) {
      assertThat(curl(client, host + ":8000")).as(host).isEqualTo("hi0");
    }
    assertThat(curl(client, "db.fc.local:8001")).isEqualTo("7");
    assertThat(curl(client, "db.fc.local:1025")).isEqualTo("28");
    assertThat(curl(client, "db.other.fc.local:8000")).isEqualTo("6");
    assertThat(server.get("/bandwidth").get("ingress_bytes").asLong()).isPositive();
  }

  @Test
  void othersDoNot() {
    Api.Box outsider = api.create();
    Api.Box restricted = api.create(MEMBER + ",'egress':['" + ip + "']");

    assertThat(curl(outsider, "db.fc.local:8000")).isEqualTo("6");
    assertThat(curl(outsider, ip + ":8000")).isEqualTo("28");
    assertThat(curl(restricted, ip + ":8000")).isEqualTo("28");
  }

  @Test
  void leavingOrPausingEndsTheReach() {
    Api.Box client = api.create(MEMBER);

    server.pause();
    assertThat(curl(client, "db.fc.local:8000")).isEqualTo("6");
    server.resume();
    assertThat(curl(client, "db.fc.local:8000")).isEqualTo("hi0");
    client.call("DELETE /networks/backend").data();
    assertThat(curl(client, "db.fc.local:8000")).isEqualTo("6");
  }

  @Test
  void endedMemberIsListedUntilTheCleanUp() {
    api.tryCreate(MEMBER + ",'disk_mib':1");

    assertThat(api.call("GET /v1/networks/backend").data().get("members")).hasSize(2);
    assertThat(api.call("GET /v1/networks").data().at("/data/0/member_count").asInt()).isEqualTo(1);
    api.advance(3600);
    assertThat(api.call("GET /v1/networks/backend").data().get("members")).hasSize(1);
  }

  private static String curl(Api.Box from, String target) {
    return from.stdout("curl -s -m 5 " + target + "; printf $?");
  }
}
