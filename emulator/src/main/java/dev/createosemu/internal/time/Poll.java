package dev.createosemu.internal.time;

import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * One read of something that is on its way, such as a status. It is used inside the world.
 *
 * @param isWaiting whether the client has seen this state already, and only time can end it
 * @param noteShown what to call when the state is shown to the client
 */
public record Poll(BooleanSupplier isWaiting, Runnable noteShown) {
  /** A client expects a read to be quick, and will ask again. */
  private static final long LONGEST_HOLD_MICROS = Micros.SECOND;

  public static Poll ofAll(List<Poll> polls) {
    return new Poll(
        () -> polls.stream().anyMatch(each -> each.isWaiting.getAsBoolean()),
        () -> polls.forEach(each -> each.noteShown.run()));
  }

  /** Whether the read is to {@linkplain #waitOut wait the state out} before it is answered. */
  public boolean jumpsOn(WorldClock clock) {
    return clock.mayJump(isWaiting);
  }

  public Wait waitOut(WorldClock clock) {
    return Wait.forAWhile(() -> jumpsOn(clock), LONGEST_HOLD_MICROS);
  }
}
