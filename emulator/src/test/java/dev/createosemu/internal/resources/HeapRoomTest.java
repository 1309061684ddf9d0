package dev.createosemu.internal.resources;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** The heap has 1,600 bytes, so 100 stay spare, and up to 50 are small. */
class HeapRoomTest {
  private final CountDownLatch collected = new CountDownLatch(1);
  private final HeapRoom room = new HeapRoom(1600, this::used, this::collect);
  private long live;
  private long garbage;
  private boolean canCollect = true;

  @Test
  void largeThingsLeaveASixteenthSpare() {
    live = 1000;

    assertThat(room.has(500)).isTrue();
    assertThat(room.has(501)).isFalse();
  }

  @Test
  void smallThingsAreNeverRefused() throws InterruptedException {
    live = 1600;

    assertThat(room.has(50)).isTrue();
    assertThat(room.reserve(50)).isPresent();
    assertThat(room.has(51)).isFalse();
  }

  @Test
  void garbageIsCollectedOnlyWhenItIsInTheWay() {
    garbage = 1000;

    assertThat(room.has(500)).isTrue();
    assertThat(garbage).isEqualTo(1000);
    assertThat(room.has(501)).isTrue();
    assertThat(garbage).isZero();
  }

  @Test
  void jvmThatWillNotCollectGetsTheBenefitOfTheDoubt() {
    garbage = 1500;
    canCollect = false;

    assertThat(room.has(500)).isTrue();
  }

  @Test
  void reservationCountsUntilItIsClosed() throws InterruptedException {
    var first = room.reserve(1000).orElseThrow();
    assertThat(room.has(501)).isFalse();

    first.close();
    assertThat(room.has(1500)).isTrue();
  }

  @Test
  void reservationWaitsForOneThatIsInItsWay() throws Exception {
    var first = room.reserve(1000).orElseThrow();
    var second = new FutureTask<>(() -> room.reserve(1000));
    new Thread(second).start();
    collected.await();

    first.close();

    assertThat(second.get()).isPresent();
  }

  @Test
  void reservationThatMayNotWaitIsRefusedWhileAnotherIsInItsWay() {
    var first = room.reserveNow(1000).orElseThrow();
    assertThat(room.reserveNow(501)).isEmpty();

    first.close();
    assertThat(room.reserveNow(501)).isPresent();
  }

  @Test
  void reservationThatCannotFitAloneIsRefused() throws InterruptedException {
    live = 1000;

    assertThat(room.reserve(501)).isEmpty();
  }

  private long used() {
    return live + garbage;
  }

  private boolean collect() {
    if (canCollect) {
      garbage = 0;
    }
    collected.countDown();
    return canCollect;
  }
}
