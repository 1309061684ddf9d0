package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.FaultState;
import dev.createosemu.StubState;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.util.Base64;
import java.util.List;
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
  void sandboxesAreNarrowedBeforeTheyAreLimited() {
    Api.Box kept = api.create();
    Api.Box lost = api.create();
    api.emulator().sandbox(lost.id()).vanish();

    assertThat(texts("GET /_emulator/sandboxes?limit=1&only=alive", "id"))
        .containsExactly(kept.id());
    assertThat(texts("GET /_emulator/sandboxes?only=ended", "id")).containsExactly(lost.id());
    assertThat(api.call("GET /_emulator/sandboxes?only=live").text()).contains("only", "alive");
  }

  @Test
  void journalIsSearchedBeforeItIsLimited() {
    api.call("POST /_emulator/faults", "{'status':503,'times':1}").data();
    api.call("GET /v1/shapes");
    api.as("bob").call("GET /v1/nothing");
    Api.Box box = api.create();
    api.call("GET /v1/whoami");
    String newest = "GET /_emulator/journal?limit=1&";

    assertThat(texts(newest + "outcome=fault", "path")).containsExactly("/v1/shapes");
    assertThat(texts(newest + "outcome=failed", "path")).containsExactly("/v1/nothing");
    assertThat(texts(newest + "words=BOB+get", "path")).containsExactly("/v1/nothing");
    assertThat(texts(newest + "sandbox=" + box.id(), "path")).containsExactly("/v1/sandboxes");
  }

  @Test
  void searchDoesNotFindAMaskedValue() {
    api.create("'envs':{'PASS':'hunter2'}");

    assertThat(texts("GET /_emulator/journal?words=PASS", "path")).hasSize(1);
    assertThat(texts("GET /_emulator/journal?words=hunter", "path")).isEmpty();
  }

  @Test
  void onlyAGapThatIsACallHasItsWords() {
    api.create().bash("git commit -m 'a b'; history; ls --hyperlink");

    assertThat(api.call("GET /_emulator/unemulated/details").data().findValues("command"))
        .map(Object::toString)
        .containsExactly("[\"git\",\"commit\",\"-m\",\"a b\"]", "[]", "[]");
  }

  @Test
  void outputOfAProcessIsPolledFromWhatIsKept() {
    Api.Box box = api.create();
    String process = box.spawn("head -c 2M /dev/zero; read; echo end");
    String route = "POST /_emulator/sandboxes/" + box.id() + process + "/output";

    List<String> seqs = texts(route, "seq");

    assertThat(seqs).isNotEmpty().doesNotContain("1");
    assertThat(api.call(route + "?after=" + seqs.get(seqs.size() - 1)).data()).isEmpty();
    assertThat(api.call(route.replace("proc_", "pty_")).status()).isEqualTo(404);
  }

  @Test
  void autoClockJumpsForAPollOfOutput() {
    api.useAutoClock();
    Api.Box box = api.create();
    String route = "POST /_emulator/sandboxes/" + box.id() + box.spawn("sleep 3600") + "/output";

    assertThat(texts(route, "type")).containsExactly("exit");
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

  private List<String> texts(String call, String field) {
    return api.call(call).data().findValuesAsText(field);
  }
}
