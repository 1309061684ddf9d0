package dev.createosemu.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.ClockMode;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class JumpGateTest {
  private static final long PRESENT = 1000;

  private final AtomicLong wallMicros = new AtomicLong();
  private final WorldClock clock = new WorldClock(ClockMode.AUTO, Instant.EPOCH, wallMicros::get);
  private final JumpGate gate = clock.jumpGate();
  private final Box own = new Box();
  private final Box other = new Box();
  private final Wait sleep = own.waitOnClock(new AtomicBoolean());

  @Test
  void oneSandboxWaitsForNothing() {
    own.activity.begin(false);

    assertThat(limit()).isEqualTo(Micros.NEVER);
  }

  @Test
  void clientAtWorkGivesOnlyTheTimeThatItCanSpare() {
    other.activity.begin(false).end();

    other.spareUntil = 5000;
    assertThat(limit()).isEqualTo(5000);
    other.spareUntil = Micros.NEVER;
    assertThat(limit()).isEqualTo(Micros.NEVER);
  }

  @Test
  void neglectCostsOneWait() {
    other.activity.begin(false).end();

    pass(499);
    assertThat(limit()).isZero();
    pass(1);
    assertThat(limit()).isEqualTo(Micros.NEVER);
    assertThat(limit()).isEqualTo(Micros.NEVER);
  }

  @Test
  void clientHasALastChanceAfterTheJvmStoodStill() {
    other.activity.begin(false).end();

    wallMicros.addAndGet(3 * Micros.SECOND);
    gate.review();

    assertThat(limit()).isZero();
  }

  @Test
  void stallTakesNothingFromAClientsTime() {
    other.activity.begin(false).end();

    gate.noteStall(3 * Micros.SECOND);
    pass(3499);
    assertThat(limit()).isZero();
    pass(1);
    assertThat(limit()).isEqualTo(Micros.NEVER);
  }

  @Test
  void requestThatIsBeingServedHoldsHoweverLongItTakes() {
    other.activity.begin(false);

    pass(60_000);

    assertThat(limit()).isZero();
  }

  @Test
  void sandboxThatIsWaitedOnHoldsFromTheInstantItsWaitEnds() {
    var isOver = new AtomicBoolean();
    other.waitOnClock(isOver);
    pass(60_000);
    assertThat(limit()).isEqualTo(Micros.NEVER);

    isOver.set(true);

    assertThat(limit()).isZero();
  }

  @Test
  void waitForInputKeepsItsTimeLimitForHalfASecond() {
    other.spareUntil = Micros.NEVER;
    other.activity.begin(false).waitsFor(Wait.until(new Topic(), () -> false).withTimeLimit());
    assertThat(limit()).isZero();

    pass(500);

    assertThat(limit()).isEqualTo(Micros.NEVER);
  }

  @Test
  void waitForARealProgramIsWork() {
    other.runsInRealTime = true;
    other.activity.begin(false).waitsFor(Wait.until(new Topic(), () -> false));

    pass(60_000);

    assertThat(limit()).isZero();
  }

  @Test
  void clientThatWasToldToPollHasLonger() {
    other.invitesPolls = true;
    other.activity.begin(false).end();

    pass(2000);
    assertThat(limit()).isZero();
    pass(500);
    assertThat(limit()).isEqualTo(Micros.NEVER);
  }

  @Test
  void readsAreWorkOnlySoonAfterOtherWork() {
    other.activity.begin(false).end();
    pass(4000);
    other.activity.begin(true).end();
    assertThat(limit()).isZero();

    pass(1000);
    other.activity.begin(true).end();

    assertThat(limit()).isEqualTo(Micros.NEVER);
  }

  @Test
  void commandThatPollsWaitsOnceForAnyClient() {
    own.pollsForInput = true;
    other.spareUntil = Micros.NEVER;
    assertThat(limit()).isZero();
    pass(400);
    other.activity.begin(false).end();
    pass(400);
    assertThat(limit()).isZero();

    pass(100);

    assertThat(limit()).isEqualTo(Micros.NEVER);
    own.pollsForInput = false;
    limit();
    own.pollsForInput = true;
    assertThat(limit()).isEqualTo(Micros.NEVER);
  }

  @Test
  void pollThatIsHeldIsAnsweredAfterASecond() {
    other.activity.begin(false);
    Wait poll = Wait.forAWhile(() -> true, Micros.SECOND);

    for (long held = 0; held < Micros.SECOND; held += JumpGate.REVIEW_MICROS) {
      assertThat(poll.isOver()).isFalse();
      gate.limitFor(poll, PRESENT);
      gate.review();
    }

    assertThat(poll.isOver()).isTrue();
  }

  private long limit() {
    return gate.limitFor(sleep, PRESENT);
  }

  private void pass(long millis) {
    wallMicros.addAndGet(millis * 1000);
    gate.review();
    gate.review();
  }

  private final class Box implements ClientActivity.Subject {
    final ClientActivity activity = new ClientActivity(clock, this);
    long spareUntil;
    boolean invitesPolls;
    boolean pollsForInput;
    boolean runsInRealTime;

    Wait waitOnClock(AtomicBoolean isOver) {
      var wait = new Wait(new Topic(), isOver::get, () -> !isOver.get());
      activity.begin(false).waitsFor(wait);
      return wait;
    }

    @Override
    public long spareUntil() {
      return spareUntil;
    }

    @Override
    public boolean hasEnded() {
      return false;
    }

    @Override
    public boolean invitesPolls() {
      return invitesPolls;
    }

    @Override
    public boolean pollsForInput() {
      return pollsForInput;
    }

    @Override
    public boolean runsInRealTime() {
      return runsInRealTime;
    }
  }
}
