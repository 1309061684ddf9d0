package dev.createosemu.internal.http.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.util.thread.strategy.AdaptiveExecutionStrategy;
import org.junit.jupiter.api.Test;

class RequestThreadsTest {
  @Test
  void requestsThatBlockUnannouncedHoldUpNoOther() throws Exception {
    int count = 50;
    var allBegun = new Phaser(count);
    var allEnded = new CountDownLatch(count);
    Runnable request =
        () -> {
          allBegun.arriveAndAwaitAdvance();
          allEnded.countDown();
        };
    var threads = new RequestThreads();
    var selector =
        new AdaptiveExecutionStrategy(
            new ArrayDeque<>(Collections.nCopies(count, request))::poll, threads);
    threads.start();
    selector.start();
    try {
      selector.dispatch();

      assertThat(allEnded.await(1, TimeUnit.MINUTES)).isTrue();
    } finally {
      allBegun.forceTermination();
      threads.stop();
    }
  }
}
