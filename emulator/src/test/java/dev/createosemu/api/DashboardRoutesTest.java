package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.FaultState;
import dev.createosemu.StubState;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.util.Base64;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DashboardRoutesTest {
  @AutoClose private final Api api = new Api();

  @Test
  void accountsShowOnlyTheEndsOfALongKey() {
    api.as("bob").create();
    api.as("team-0123456789-blue").create();
    api.as("emulator-key").create();

    assertThat(api.call("GET /_emulator/accounts").data().findValuesAsText("name"))
        .containsExactly("bob", "team…blue", "emulator-key");
  }

  @Test
  void callActsAsItsAccountAlonePastFaultsAndTheJournal() {
    Api.Box box = api.as("bob").create();
    String owner = api.emulator().sandbox(box.id()).state().userId();
    String pause = "/call?method=POST&path=/v1/sandboxes/" + box.id() + "/pause";
    api.call("POST /_emulator/faults", "{'status':503}").data();

    assertThat(api.call("POST /_emulator/accounts/default" + pause).status()).isEqualTo(404);
    assertThat(api.call("POST /_emulator/accounts/usr_0" + pause).text()).contains("no account");
    assertThat(api.call("POST /_emulator/accounts/" + owner + pause).status()).isEqualTo(202);
    assertThat(api.emulator().journal().requests()).hasSize(1);
  }

  @Test
  void callRefusesARouteThatIsNotOffered() {
    Reply reply = api.call("POST /_emulator/accounts/default/call?method=GET&path=/v1/whoami");

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.text()).contains("must name one of: GET /v1/shapes");
  }

  @Test
  void listedEntryIsRemovedOnlyWhileItIsStillThere() {
    api.call("POST /_emulator/faults", "{'stall':'pause'}").data();
    api.call("POST /_emulator/faults", "{'stall':'fork'}").data();
    String first = "{'index':0,'description':'stall pause'}";

    assertThat(api.call("POST /_emulator/faults/remove-listed", first).status()).isEqualTo(200);
    assertThat(api.call("POST /_emulator/faults/remove-listed", first).status()).isEqualTo(409);
    assertThat(api.call("POST /_emulator/stubs/remove-listed", first).status()).isEqualTo(409);
    assertThat(api.emulator().faults())
        .extracting(FaultState::description)
        .containsExactly("stall fork");
  }

  @Test
  void removedStubLeavesNoProgramBehind() {
    api.call("POST /_emulator/stubs/commands", "{'program':'one'}").data();
    api.call("POST /_emulator/stubs/commands", "{'program':'two'}").data();
    api.call("POST /_emulator/stubs/remove-listed", "{'index':0,'description':'one ...'}").data();

    assertThat(api.emulator().stubs())
        .extracting(StubState::description)
        .containsExactly("two ...");
    assertThat(api.create().stdout("command -v one two || true"))
        .contains("two")
        .doesNotContain("one");
  }

  @Test
  void previewHoldsOnlyTheStartOfAFile() {
    Api.Box box = api.create();
    box.upload("/big", "x".repeat(100_000));
    String route = "GET /_emulator/sandboxes/" + box.id() + "/file-preview?path=";

    var preview = api.call(route + "/big").data();

    assertThat(preview.get("size").asLong()).isEqualTo(100_000);
    assertThat(Base64.getDecoder().decode(preview.get("start_base64").asText())).hasSize(65_536);
    assertThat(api.call(route + "/etc").text()).contains("/etc is no regular file");
  }
}
