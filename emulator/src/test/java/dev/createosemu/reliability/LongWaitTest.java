package dev.createosemu.reliability;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Fault;
import dev.createosemu.RecordedRequest;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.http.ListenOptions;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests that wait long enough to give up their threads go on as if they had kept them. */
class LongWaitTest {
  private final Set<Thread> leftByOtherTests = servingThreads();
  @AutoClose private final Api api = new Api();
  private final Api.Box box = api.create();

  @Test
  void everyKindOfWaitGivesUpItsThreadAndIsStillAnswered() {
    String process = box.spawn("sleep 4; echo followed");
    api.call("POST /v1/templates", "{'name':'t','dockerfile':'FROM nodeops/sandbox:debian'}")
        .data();
    try (Wire buffered = box.start("POST /exec", "sleep 4; echo buffered");
        Wire streamed = box.stream("sleep 4; echo streamed");
        Wire waiting = api.open(box.route("GET " + process + "/wait"));
        Wire following = api.open(box.route("GET " + process + "/connect"));
        Wire building = api.open("GET /v1/templates/t/logs?follow=true")) {
      untilNoThreadServes(5);

      api.advance(4);

      assertThat(buffered.reply().data().at("/result/stdout").asText()).isEqualTo("buffered\n");
      assertThat(streamed.reply().text())
          .isEqualTo("{\"stdout\":\"streamed\\n\"}\n{\"exit_code\":0}\n");
      assertThat(waiting.reply().data().get("exit_code").asInt(-1)).isZero();
      assertThat(following.reply().text()).contains("\"exit_code\":0");
      api.advance(600);
      assertThat(building.reply().text()).contains("\"final\":true");
    }
  }

  @Test
  void aStreamWaitsManyTimesAndItsConnectionServesTheNextRequest() {
    try (Wire stream = box.start("POST /exec?stream=true&odd=%zz", "sleep 7; echo a; sleep 1")) {
      for (String frame : List.of("{\"hb\":true}", "{\"stdout\":\"a\\n\"}")) {
        untilNoThreadServes(1);
        api.advance(frame.contains("hb") ? 5 : 2);
        assertThat(stream.nextFrame()).isEqualTo(frame);
      }
      untilNoThreadServes(1);
      api.advance(1);

      assertThat(stream.reply().text()).isEqualTo("{\"exit_code\":0}\n");
      assertThat(stream.send("GET /healthz", Map.of(), new byte[0]).status()).isEqualTo(200);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST /exec", "POST /exec?stream=true"})
  void aClientThatLeavesEndsItsCommand(String call) {
    Wire wire = box.start(call, "trap 'echo ended >/seen; exit' TERM; sleep 99 & wait");
    untilNoThreadServes(1);

    wire.close();

    eventually(() -> box.stdout("cat /seen || true").equals("ended\n"));
  }

  @Test
  void aRefusalAfterTheWaitKeepsItsFormAndItsHeaders() {
    try (Wire cut = box.start("POST /exec", "sleep 99")) {
      untilNoThreadServes(1);

      box.pause();

      Reply reply = cut.reply();
      assertThat(reply.status()).isEqualTo(500);
      assertThat(reply.text()).contains("\"status\":\"error\"");
      assertThat(reply.headers()).containsKey("x-request-id");
    }
  }

  @Test
  void aResetRefusesWhatHasNoReplyYetAndCutsTheRest() {
    try (Wire buffered = box.start("POST /exec", "sleep 99");
        Wire streamed = box.stream("sleep 99")) {
      untilNoThreadServes(2);

      api.emulator().reset();

      assertThat(buffered.status()).isEqualTo(503);
      assertThatThrownBy(streamed::reply).isInstanceOf(UncheckedIOException.class);
    }
  }

  @Test
  void aStreamFaultCountsFramesAcrossWaits() {
    api.emulator().inject(Fault.cutStreamAfter(1));
    try (Wire stream = box.stream("echo a; sleep 1; echo b")) {
      assertThat(stream.nextFrame()).contains("a");
      untilNoThreadServes(1);

      api.advance(1);

      assertThatThrownBy(stream::nextFrame).isInstanceOf(UncheckedIOException.class);
    }
  }

  @Test
  void theAccessLogGetsOneLineWhenTheReplyHasEnded() throws Exception {
    var lines = new LinkedBlockingQueue<String>();
    InetSocketAddress address = ListenOptions.onFreeLoopbackPort().address();
    var listening = new ListenOptions(address, "", null, lines::add, gap -> {});
    try (var logged = new Api(EmbeddedEmulator.start(Api.manual().build(), listening));
        Wire stream = logged.create().stream("sleep 1")) {
      assertThat(lines.take()).startsWith("POST /v1/sandboxes 200");
      untilNoThreadServes(0);
      assertThat(lines).isEmpty();

      logged.advance(1);

      assertThat(stream.reply().text()).isEqualTo("{\"exit_code\":0}\n");
      assertThat(lines.take()).contains("/exec 200");
    }
  }

  /** Returns once so many requests that wait have arrived, and none of them is on a thread. */
  private void untilNoThreadServes(int open) {
    eventually(
        () ->
            api.emulator().journal().requests().stream().filter(LongWaitTest::waits).count()
                == open);
    eventually(() -> leftByOtherTests.containsAll(servingThreads()));
  }

  private static Set<Thread> servingThreads() {
    Map<Thread, StackTraceElement[]> stacks = Thread.getAllStackTraces();
    stacks.values().removeIf(stack -> !Arrays.toString(stack).contains(".ExchangeServlet."));
    return stacks.keySet();
  }

  private static boolean waits(RecordedRequest request) {
    return request.path().matches(".*/(exec|wait|connect|logs)");
  }
}
