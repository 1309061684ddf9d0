package dev.createosemu.internal.time;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Whether one sandbox's client is at work, is waiting on the clock, or has left it alone. It is
 * used inside the world, and its times are real ones.
 */
public final class ClientActivity {
  /** How long a client may take between two requests. */
  private static final long PATIENCE_MICROS = 500_000;

  /** The same for one that waits for a change, and was told to look again in 2 s. */
  private static final long POLLER_PATIENCE_MICROS = 2_500_000;

  /** Reads that go on for longer than this after the last work are only watching. */
  private static final long READING_MICROS = 5_000_000;

  /** No stall of the machine makes a client this late. */
  private static final long LONG_GONE_MICROS = 10_000_000;

  final Subject subject;
  private final JumpGate gate;
  private final Set<Request> requests = new HashSet<>(0);
  private Client client = Client.GONE;
  private long expectedBy;
  private long lastWork;
  private boolean pollsInVain;

  public ClientActivity(WorldClock clock, Subject subject) {
    this.gate = clock.jumpGate();
    this.subject = subject;
  }

  /** What a jump can do to the sandbox. */
  public interface Subject {
    /** Returns the time up to which the clock can jump and take nothing from it. */
    long spareUntil();

    boolean hasEnded();

    /** Whether its client is likely to be sleeping between two polls. */
    boolean invitesPolls();

    /** Whether all that it does is look again and again for something from outside. */
    boolean pollsForInput();

    /** Whether its commands take real time, so that waiting for one is work. */
    boolean runsInRealTime();
  }

  private enum Client {
    EXPECTED,
    /** It has one more review to come in, since the whole JVM may have stood still. */
    LATE,
    GONE
  }

  /** Notes the start of a request, which must be {@linkplain Request#end ended}. */
  public Request begin(boolean onlyReads) {
    var request = new Request();
    if (!onlyReads || gate.realNow() - lastWork < READING_MICROS) {
      request.count(!onlyReads);
    }
    return request;
  }

  /** Notes that the client has done something that was no request of its own. */
  public void noteWork() {
    lastWork = gate.realNow();
    expectClient();
  }

  /** Notes that a command has ended, which a client that waits for it is about to act on. */
  public void noteResult() {
    if (!requests.isEmpty()) {
      expectClient();
    }
  }

  /** Lets go of a sandbox that has ended, so that the clock does not keep it on the heap. */
  public void dismiss() {
    gate.remove(this);
  }

  boolean isAtWork() {
    if (isBeingServed()) {
      return true;
    }
    if (isWaitedOn() && !pollsForInput()) {
      // Its patience starts when the wait ends, which the next jump may bring about.
      startPatience();
      return false;
    }
    return client != Client.GONE && gate.realNow() < expectedBy + LONG_GONE_MICROS;
  }

  /** Whether a command polls, and clients are yet to have their turn. */
  boolean pollsForInput() {
    return !pollsInVain && subject.pollsForInput();
  }

  /** Has its commands wait for nobody again, until its client comes back. */
  void notePollingInVain() {
    pollsInVain = true;
  }

  boolean isWaitedOn() {
    for (Request request : requests) {
      if (request.wait != null && request.wait.isOnClock.getAsBoolean()) {
        return true;
      }
    }
    return false;
  }

  /** As {@link Subject#spareUntil}, and a request with a time limit has no time to spare. */
  long spareUntil() {
    for (Request request : requests) {
      if (request.wait != null && request.wait.hasTimeLimit && !request.isAnswered()) {
        return 0;
      }
    }
    return subject.spareUntil();
  }

  /** Gives up, in two steps, on a client that is overdue. */
  void review() {
    if (gate.realNow() >= expectedBy && !isBeingServed()) {
      client = client == Client.EXPECTED ? Client.LATE : Client.GONE;
    }
  }

  private boolean isBeingServed() {
    for (Request request : requests) {
      if (request.wait == null
          || request.isAnswered()
          || (subject.runsInRealTime() && !request.wait.isOnClock.getAsBoolean())) {
        return true;
      }
    }
    return false;
  }

  private void expectClient() {
    pollsInVain = false;
    startPatience();
    gate.add(this);
  }

  private void startPatience() {
    client = Client.EXPECTED;
    expectedBy =
        gate.realNow() + (subject.invitesPolls() ? POLLER_PATIENCE_MICROS : PATIENCE_MICROS);
  }

  /** One request about the sandbox. One that is only watching does not count. */
  public final class Request {
    private @Nullable Wait wait;
    private boolean isWork;

    private Request() {}

    /** Says what it waits for from now on. A jump for that is made for this sandbox. */
    public void waitsFor(Wait awaited) {
      wait = awaited;
      awaited.activity = ClientActivity.this;
      count(true);
    }

    public void end() {
      if (requests.remove(this)) {
        noteUse();
      }
    }

    private void count(boolean asWork) {
      requests.add(this);
      isWork = asWork;
      noteUse();
    }

    private void noteUse() {
      if (isWork) {
        noteWork();
      } else {
        expectClient();
      }
    }

    private boolean isAnswered() {
      return wait != null && wait.isOver();
    }
  }
}
