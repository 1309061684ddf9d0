package dev.createosemu.junit;

import static dev.createosemu.junit.AssertionsTest.fails;
import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.RecordedRequest;
import example.Client;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@CreateOsEmulator
class RequestMatchingTest {
  private static final String EXEC = "/v1/sandboxes/*/exec";
  private static final String WITH_A_SECRET =
      "{\"shape\":\"s-1vcpu-1gb\",\"envs\":{\"PIN\":\"hunter2\"}}";

  private final Emulator emulator;
  private final Client client;

  RequestMatchingTest(Emulator emulator) {
    this.emulator = emulator;
    this.client = new Client(emulator.baseUri(), emulator.apiKey());
  }

  @Test
  void secretsAreMatchedButNotShown() {
    client.call("POST", "/v1/sandboxes", WITH_A_SECRET);
    RequestsAssert creates = assertThat(emulator).requests("POST", "/v1/sandboxes");

    creates
        .withBodyContaining("hunter2")
        .withJsonAt("/envs/PIN", "hunter2")
        .withHeader("x-api-key", emulator.apiKey())
        .haveCount(1);
    creates.withBodyContaining("absent").wereNotSent();
    creates.withBodyContaining("***").wereNotSent();
    creates.withHeader("X-Api-Key", "other").wereNotSent();
    assertThatThrownBy(creates.withJsonAt("/envs/PIN", "1234")::wereSent)
        .hasMessageContaining("\"PIN\":\"***\"")
        .hasMessageNotContaining("hunter2");
    assertThat(creates.toList().get(0).body().text()).doesNotContain("hunter2");
    assertThat(client.get("/_emulator/journal")).contains("PIN").doesNotContain("hunter2");
  }

  @Test
  void remoteEmulatorDecidesWhatItCanSeeAndSaysWhatItCannot() {
    client.call("POST", "/v1/sandboxes?token=hunter2&a=b", WITH_A_SECRET);
    RequestsAssert creates =
        assertThat(Emulator.connect(emulator.baseUri())).requests("POST", "/v1/sandboxes");

    creates
        .withBodyContaining("1vcpu")
        .withJsonAt("/shape", "s-1vcpu-1gb")
        .withQuery("a", "b")
        .haveCount(1);
    creates.withJsonAt("/shape", "other").wereNotSent();
    creates.withJsonAt("/envs/OTHER", "hunter2").wereNotSent();
    creates.withJson("{\"envs\":{\"PIN\":\"1\"},\"shape\":\"other\"}").wereNotSent();
    for (String guess : List.of("hunter2", "***")) {
      for (RequestsAssert hidden :
          List.of(
              creates.withBodyContaining(guess),
              creates.withJsonAt("/envs/PIN", guess),
              creates.withQuery("token", guess),
              creates.withQueryContaining(guess),
              creates.withHeader("X-Api-Key", guess))) {
        fails(hidden::wereSent, "cannot tell", "never shows secrets");
        fails(hidden::wereNotSent, "cannot tell");
        fails(hidden::toList, "cannot tell");
      }
    }
  }

  @Test
  void queryParametersAreDecodedAndWhole() {
    client.get("/v1/whoami?path=%2Fa+b%2F%C3%A9&limit=10&limit=2&flag");
    RequestsAssert gets = assertThat(emulator).requests("GET", "/v1/whoami");

    gets.withQuery("path", "/a b/é").withQuery("limit", "10").withQuery("flag", "").haveCount(1);
    gets.withQuery("limit", "1").wereNotSent();
    gets.withQuery("limit", "2").wereNotSent();
    gets.withQuery("absent", "").wereNotSent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                             | 1
          {'args':['a','b'],'cmd':'echo'} | 1
          {'x':{'n':1e1}}                | 1
          {'x':{'list':[{'k':true}]}}    | 1
          {'x':{'none':null}}            | 1
          {'x':{'absent':null}}          | 0
          {'x':{'n':'10'}}               | 0
          {'args':['a']}                 | 0
          {'args':['b','a']}             | 0
          {'cmd':'ech'}                  | 0
          {'cmd':'first'}                | 0
          []                             | 0
          """)
  void jsonIsMatchedBySubset(String subset, int count) {
    sendJson().withJson(subset.replace('\'', '"')).haveCount(count);
  }

  @Test
  void jsonIsMatchedByPointer() {
    RequestsAssert execs = sendJson();

    execs
        .withJsonAt("/args/1", "b")
        .withJsonAt("/args", List.of("a", "b"))
        .withJsonAt("/x/n", 10)
        .withJsonAt("/x/a~1b~0", 0.5)
        .withJsonAt("/x/list/0", Map.of("k", true))
        .haveCount(1);
    execs.withJsonAt("/args/2", "b").wereNotSent();
    execs.withJsonAt("/args/01", "b").wereNotSent();
    fails(execs.withJsonAt("/cmd", "ls")::wereSent, "Nearest miss, which lacks \"ls\" at /cmd");
  }

  @Test
  void patternThatCouldNeverMatchIsRefused() {
    RequestsAssert execs = assertThat(emulator).requests("POST", EXEC);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> execs.withJson("{cmd: 1}"))
        .withMessageContaining("not one JSON value");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> execs.withJsonAt("$.cmd", 1))
        .withMessageContaining("JSON pointer");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> execs.withJsonAt("/cmd", Duration.ZERO))
        .withMessageContaining("Duration");
  }

  @Test
  void jsonThatWasCutShortCannotBeTold() {
    client.run(client.create(), ": " + "x".repeat(20_000));

    fails(
        assertThat(emulator).requests("POST", EXEC).withJsonAt("/cmd", "bash")::wereNotSent,
        "cannot tell",
        "cut short");
  }

  @Test
  void laterRequestsAreThoseAfterTheFirstMatch() {
    String id = client.create();
    client.run(id, "echo one");
    client.run(id, "echo two");
    client.destroy(id);
    RequestsAssert execs = assertThat(emulator).requests("POST", EXEC);

    execs
        .laterRequests("POST", EXEC)
        .withBodyContaining("two")
        .laterRequests("DELETE", "/v1/sandboxes/*")
        .haveCount(1);
    execs.laterRequests("POST", EXEC).haveCount(1);
    execs.withBodyContaining("two").laterRequests("POST", EXEC).wereNotSent();
    fails(
        execs.laterRequests("POST", "/v1/sandboxes")::wereSent, "lacks its arrival after #2 POST");
    fails(() -> execs.withStatus(500).laterRequests("POST", EXEC).wereNotSent(), "at least 1");
  }

  @Test
  void orderThatDependsOnAnUncertainMatchCannotBeTold() {
    String id = client.create();
    client.run(id, ": " + "x".repeat(20_000) + " needle");
    client.get("/v1/whoami");
    client.run(id, ": needle");

    fails(
        assertThat(emulator)
                .requests("POST", EXEC)
                .withBodyContaining("needle")
                .laterRequests("GET", "/v1/whoami")
            ::wereNotSent,
        "cannot tell");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void matchedRequestsComeWithTheirReplyHeaders(boolean remote) {
    emulator.inject(Fault.status(503).withRetryAfter(Duration.ofSeconds(7)).times(1));
    client.create();

    List<RecordedRequest> creates =
        assertThat(remote ? Emulator.connect(emulator.baseUri()) : emulator)
            .requests("POST", "/v1/sandboxes")
            .withJsonAt("/rootfs", "devbox:1")
            .toList();

    assertThat(creates).extracting(RecordedRequest::status).containsExactly(503, 200);
    assertThat(creates.get(0).replyHeaders()).containsEntry("retry-after", "7");
    assertThat(creates.get(1).replyHeaders())
        .containsEntry("content-type", "application/json")
        .containsKey("x-request-id");
  }

  private RequestsAssert sendJson() {
    String body =
        """
        { 'cmd': 'first', 'cmd' : 'ech\\u006f', 'args': [ 'a', 'b' ],
          'x': {'n': 10.0, 'none': null, 'a/b~': 0.5, 'list': [{'k': true, 'more': 1}]} }
        """;
    client.call("POST", "/v1/sandboxes/" + client.create() + "/exec", body.replace('\'', '"'));
    return assertThat(emulator).requests("POST", EXEC);
  }
}
