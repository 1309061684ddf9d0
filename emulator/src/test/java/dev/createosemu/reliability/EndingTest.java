package dev.createosemu.reliability;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EndingTest {
  @AutoClose private final Api api = new Api();
  private final Api.Box box = api.create();

  static Stream<Consumer<Emulator>> endings() {
    return Stream.of(Emulator::reset, Emulator::close);
  }

  @ParameterizedTest
  @MethodSource("endings")
  void everyWaiterIsEnded(Consumer<Emulator> ending) {
    String process = box.spawn("sleep 99");
    api.call("POST /v1/templates", "{'name':'t','dockerfile':'FROM nodeops/sandbox:debian'}")
        .data();
    api.emulator().inject(Fault.delay(Duration.ofHours(1)).forPath("/v1/whoami"));
    List<Wire> waiters =
        List.of(
            box.start("POST /exec", "sleep 99"),
            box.stream("sleep 99"),
            api.open(box.route("GET " + process + "/wait")),
            api.open(box.route("GET " + process + "/connect")),
            api.open(box.route("POST /shell")),
            api.open("GET /v1/templates/t/logs?follow=true"),
            api.open("GET /v1/whoami"));
    eventually(
        () ->
            api.emulator().journal().requests().size() >= 3 + waiters.size()
                && api.emulator().faults().get(0).strikes() > 0);

    ending.accept(api.emulator());

    for (Wire waiter : waiters) {
      Throwable broken = catchThrowable(waiter::reply);
      assertThat(broken != null && broken.getCause() instanceof SocketTimeoutException)
          .as("left waiting")
          .isFalse();
      waiter.close();
    }
  }

  @Test
  void vanishedDownloadsGiveTheirSlotsBack() {
    stalledDownloads().forEach(Wire::close);

    assertThat(
            Stream.generate(() -> box.call("PUT /files?path=/f").status())
                .dropWhile(status -> status == 429)
                .findFirst())
        .contains(200);
  }

  /** Jetty can deadlock when its selector closes a connection on which a write is just blocking. */
  @RepeatedTest(40)
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void closeReturnsWhileWritesAreBlocked() {
    List<Wire> stalled = stalledDownloads();
    stalled.subList(0, 4).forEach(Wire::close);

    api.close();

    assertThat(catchThrowable(stalled.get(7)::reply)).isNotNull();
    stalled.forEach(Wire::close);
  }

  private List<Wire> stalledDownloads() {
    box.stdout("truncate -s 1G /large");
    List<Wire> wires =
        IntStream.range(0, 8).mapToObj(i -> api.open(box.route("GET /files?path=/large"))).toList();
    wires.forEach(Wire::status);
    return wires;
  }
}
