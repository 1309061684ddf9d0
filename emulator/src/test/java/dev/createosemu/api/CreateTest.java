package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Limit;
import dev.createosemu.Plan;
import dev.createosemu.Revision;
import dev.createosemu.testing.Api;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CreateTest {
  @AutoClose private final Api api = new Api();

  @Test
  void planLimitsShapesAndDisks() {
    api.reset(settings -> settings.plan(Plan.FREE));

    assertThat(api.tryCreate("'shape':'s-1vcpu-2gb'").json().at("/data/shape").asText())
        .isEqualTo(
            "shape \"s-1vcpu-2gb\" not allowed on your plan; choices: [s-0.25vcpu-512mb"
                + " s-0.5vcpu-1gb s-1vcpu-1gb s-1vcpu-256mb]");
    assertThat(api.tryCreate("'disk_mib':20480").toString())
        .startsWith("403")
        .contains("disk_mib 20480 exceeds your plan's max of 10240 MiB");
    assertThat(api.tryCreate("'shape':'S-1VCPU-1GB'").text())
        .contains("unknown shape: S-1VCPU-1GB");
  }

  @Test
  void dailyCapCountsExactlyTheLastTwentyFourHours() {
    api.reset(settings -> settings.limit(Limit.SANDBOX_PER_DAY, 1));
    api.create().call("DELETE");

    api.advance(86_400);
    assertThat(api.tryCreate("").status()).isEqualTo(402);
    api.advance(1);
    assertThat(api.tryCreate("").status()).isEqualTo(200);
  }

  @Test
  void fullClusterRefusesCreateAndResume() {
    api.reset(settings -> settings.hostCount(1).hostMemoryMib(1024));
    Api.Box first = api.create();

    assertThat(api.tryCreate("").toString()).startsWith("503").contains("service unavailable");
    assertThat(api.call("GET /v1/sandboxes").data().at("/data/0/status").asText())
        .isEqualTo("failed");

    first.pause();
    api.create();
    assertThat(first.call("POST /resume").text()).contains("no host with capacity");
    assertThat(first.status()).isEqualTo("paused");
  }

  @Test
  void clusterGrowsAndAddressesStayUnique() {
    api.reset(settings -> settings.revision(Revision.V2026_11));
    Set<String> addresses = new HashSet<>();

    for (int i = 0; i < 1030; i++) {
      addresses.add(api.tryCreate("").data().get("ip").asText());
    }

    assertThat(addresses).hasSize(1030).contains("10.0.4.2", "10.0.7.254", "10.0.8.2");
    assertThat(api.call("GET /v1/whoami").data().at("/stats/total").asInt()).isEqualTo(500);
  }

  @Test
  void hostShowsWhatRunsOnIt() {
    long free = api.call("GET /v1/hosts").data().at("/data/0/free_mib").asLong();
    api.create();
    api.create().pause();

    JsonNode host = api.call("GET /v1/hosts").data().at("/data/0");

    assertThat(host.get("vm_count").asInt()).isEqualTo(1);
    assertThat(host.get("free_mib").asLong()).isEqualTo(free - 1024);
  }

  @Test
  void presetsCanBeReplaced() {
    api.reset(settings -> settings.egressPreset("@npm", List.of("npm.test")));

    assertThat(api.create("'egress':['@npm']").get("/egress").get("egress"))
        .hasToString("[\"npm.test\"]");
  }

  @Test
  void imagesDifferAsTheRealOnesDo() {
    String probe = ". /etc/os-release; echo $ID; test -d /workspace; echo $?; command -v jq; true";

    assertThat(api.create().stdout(probe)).isEqualTo("ubuntu\n0\n/usr/bin/jq\n");
    assertThat(api.create("'rootfs':'debian:13'").stdout(probe)).isEqualTo("debian\n1\n");
    assertThat(api.create("'rootfs':'alpine:3.20'").stdout(probe)).isEqualTo("alpine\n1\n");
    assertThat(api.create().stdout("echo \"[$LANG]\"; bash -lc 'echo $LANG'"))
        .isEqualTo("[]\nC.UTF-8\n");
  }

  @Test
  void namesOfEnvsHaveNoFixedOrder() {
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < 20; i++) {
      seen.add(api.create("'envs':{'A':'1','B':'2'}").get("").get("envs").toString());
    }

    assertThat(seen).containsOnly("[\"A\",\"B\"]", "[\"B\",\"A\"]").hasSize(2);
  }
}
