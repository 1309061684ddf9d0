package dev.createosemu.internal.docker.agent;

import dev.createosemu.Settings;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.CommandStubs;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.resources.Traffic;
import dev.createosemu.internal.time.DisconnectWatcher;
import dev.createosemu.internal.time.Topic;
import dev.createosemu.internal.time.Wait;
import dev.createosemu.internal.time.WorldClock;
import dev.createosemu.internal.time.WorldEndedException;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.LongSupplier;

/** One container, as the threads that serve it from outside the world see it. */
public final class Guest {
  /** Each connection, question and stub takes a thread here, so a guest may have only so many. */
  private static final int MOST_AT_ONCE = 512;

  private final WorldClock clock;
  private final Settings settings;
  private final CommandStubs stubs;
  private final Hypervisor host;
  private final Meter meter;
  private final Executor threads;
  private final AgentLink link = new AgentLink();
  private final Topic quota = new Topic();
  private final Semaphore helpers = new Semaphore(MOST_AT_ONCE);
  private boolean gone;

  /** A machine that is a container. */
  public interface Holder {
    Guest guest();
  }

  /** Work for the guest, which ends quietly when the guest or the world does. */
  public interface Service {
    void serve() throws IOException;
  }

  public Guest(Backend.Context context, Hypervisor host, Meter meter, Executor threads) {
    this.clock = context.clock();
    this.settings = context.settings();
    this.stubs = host.stubsAmong(context.stubs());
    this.host = host;
    this.meter = meter;
    this.threads = threads;
  }

  public WorldClock clock() {
    return clock;
  }

  public Settings settings() {
    return settings;
  }

  public CommandStubs stubs() {
    return stubs;
  }

  public Hypervisor host() {
    return host;
  }

  public Meter meter() {
    return meter;
  }

  public AgentLink link() {
    return link;
  }

  /** Enters the world with news that a waiting request may care about. */
  public void report(Runnable news) {
    clock.report(
        () -> {
          news.run();
          host.changed();
        });
  }

  /**
   * Serves on a thread of its own and then cleans up; or, if too much is under way, only cleans up.
   */
  public void serve(Service service, Runnable cleanUp) {
    if (!tryServe(service, cleanUp)) {
      cleanUp.run();
    }
  }

  /** As {@link #serve}, but does nothing and returns false if too much is under way. */
  public boolean tryServe(Service service, Runnable cleanUp) {
    if (!helpers.tryAcquire()) {
      report(
          () ->
              stubs.noteGap(
                  "more than "
                      + MOST_AT_ONCE
                      + " connections, look-ups and stubs at once in one container"));
      return false;
    }
    serveAlongside(
        service,
        () -> {
          helpers.release();
          cleanUp.run();
        });
    return true;
  }

  /** As {@link #serve}, for the second half of work that has been let in. */
  public void serveAlongside(Service service, Runnable cleanUp) {
    threads.execute(
        () -> {
          try {
            service.serve();
          } catch (IOException
              | OsException
              | Message.NonsenseException
              | WorldEndedException ended) {
            // The guest sees its stream close.
          } finally {
            cleanUp.run();
          }
        });
  }

  /** Connects to one of its ports, and blocks until that is decided. */
  public Optional<AgentStream> dial(int port, boolean fromPeer) {
    AgentStream stream = link.newStream();
    try {
      link.call(
          Message.of("dial")
              .with("stream", stream.number())
              .with("port", port)
              .with("from_peer", fromPeer));
      return Optional.of(stream);
    } catch (OsException nothingListens) {
      stream.close();
      report(() -> host.noteClosedPort(port));
      return Optional.empty();
    }
  }

  /**
   * Meters outbound bytes. It blocks while the sandbox is capped, and returns how many may pass.
   */
  public long send(long bytes) throws IOException {
    return withQuota(
        () -> {
          long sent = meter.send(bytes);

          host.noteTraffic(new Traffic(sent, 0));
          return sent;
        });
  }

  /** Meters inbound bytes. A capped sandbox cannot acknowledge any, so this blocks too. */
  public long receive(long bytes) throws IOException {
    return withQuota(
        () -> {
          meter.receive(bytes);

          host.noteTraffic(new Traffic(0, bytes));
          return bytes;
        });
  }

  public void noteRecharge() {
    quota.changed();
  }

  public void noteGone() {
    gone = true;
    quota.changed();
  }

  private long withQuota(LongSupplier metering) throws IOException {
    clock.await(Wait.until(quota, () -> gone || !meter.isCapped()), DisconnectWatcher.NONE);
    long passed = clock.call(() -> gone ? -1 : metering.getAsLong());
    if (passed < 0) {
      throw new IOException("the sandbox has gone");
    }
    return passed;
  }
}
