package dev.createosemu.internal.machine;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A process that was started from outside, its leader, with all its descendants. */
public interface Job {
  /** A live process. */
  record Running(int pid, List<String> arguments) {}

  int pid();

  /** Returns how the leader ended, or null while it runs. */
  @Nullable ExitStatus exitStatus();

  /** Whether all its processes have ended. */
  boolean hasEnded();

  /** Sets what to call, at the least, after the leader has ended and after the last one has. */
  void onExit(Runnable listener);

  void signalLeader(Signal signal);

  /** Signals the terminal's foreground group, or without a terminal the leader's group. */
  void signalGroup(Signal signal);

  void signalAll(Signal signal);

  /** Adds to its input, room or not. On a terminal these are keystrokes. */
  void write(byte[] bytes);

  void closeInput();

  boolean hasRoomForInput();

  /** Whether what was written has been read, but for what a pipe holds. */
  boolean hasTakenItsInput();

  void resizeTerminal(int rows, int columns);

  /** Returns the process that holds its terminal. */
  Running foreground();

  /** Whether it waits only for a time on the emulator's clock. */
  boolean isOnClock();

  /**
   * Makes a move of the clock wait for its end, if it runs in real time, but no longer than this.
   * Otherwise the move would reach the job's time limit before the job had had any time.
   */
  default void holdAdvances(Duration most) {}

  /** Returns the first few things that it met and that are not emulated, as text. */
  List<String> gaps();

  /** Sets what to call each time that it meets such a thing from now on. */
  default void onGap(Consumer<String> listener) {}

  /**
   * Returns its live processes that cannot go on in a copy of its machine; by default, all as one.
   */
  default List<Running> lostInCopies() {
    return hasEnded() ? List.of() : List.of(foreground());
  }

  /** Returns the ports that it is known to listen on. */
  default Set<Integer> listeningPorts() {
    return Set.of();
  }

  /** Hears that a client waits for its output or its end, until the result is run. */
  default Runnable noteWaiter() {
    return () -> {};
  }

  /** Hears that such a client is about to be told that its time is up. */
  default void noteWaitRanOut(Duration waited) {}

  /**
   * Returns this job as it is in a copy of its machine. What cannot go on there shows as killed.
   */
  Job continueIn(Machine copy, JobStreams streams);

  /** A job in a save. Only the kind of back end that made it can look inside. */
  interface Saved {}

  /** Keeps what a copy of its machine could carry of it. */
  default Saved save() {
    throw new CannotSaveException();
  }
}
