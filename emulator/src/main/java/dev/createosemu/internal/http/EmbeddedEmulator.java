package dev.createosemu.internal.http;

import dev.createosemu.AccountControl;
import dev.createosemu.CommandStub;
import dev.createosemu.DroppedHistory;
import dev.createosemu.Emulator;
import dev.createosemu.EmulatorClock;
import dev.createosemu.Fault;
import dev.createosemu.FaultState;
import dev.createosemu.Journal;
import dev.createosemu.PastUsage;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxState;
import dev.createosemu.SaveState;
import dev.createosemu.Settings;
import dev.createosemu.StubState;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.control.ClockControl;
import dev.createosemu.internal.control.KeyedAccountControl;
import dev.createosemu.internal.control.NamedSandboxControl;
import dev.createosemu.internal.control.PlainFailures;
import dev.createosemu.internal.control.Recordings;
import dev.createosemu.internal.control.Runtimes;
import dev.createosemu.internal.control.journal.ObservedJournal;
import dev.createosemu.internal.control.stub.Stubs;
import dev.createosemu.internal.http.control.ServedWorld;
import dev.createosemu.internal.http.control.Storage;
import dev.createosemu.internal.http.server.SharedServer;
import dev.createosemu.internal.http.state.StateKeeper;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** An emulator in this JVM. */
public final class EmbeddedEmulator implements Emulator {
  private final ServedWorld served;
  private final Listeners listeners;
  private final Recordings recordings;
  private final URI baseUri;
  private final @Nullable StateKeeper state;

  private EmbeddedEmulator(
      ServedWorld served, Listeners listeners, @Nullable StateKeeper state, Recordings recordings) {
    this.recordings = recordings;
    this.state = state;
    this.served = served;
    this.listeners = listeners;
    this.baseUri = listeners.baseUri();
  }

  /** Starts to listen, or fails with an {@link UncheckedIOException} that says why it cannot. */
  public static Emulator start(Settings settings, ListenOptions listening) {
    return start(settings, listening, null);
  }

  /** Goes on from a stored state, and keeps it up to date until it is closed. */
  public static Emulator start(
      Settings settings, ListenOptions listening, @Nullable StateKeeper state) {
    return start(settings, listening, state, new Runtimes());
  }

  public static Emulator start(
      Settings settings, ListenOptions listening, @Nullable StateKeeper state, Runtimes runtimes) {
    SharedServer.startEarly();
    Storage storage = state == null ? null : state.read();
    var served =
        PlainFailures.call(
            () ->
                new ServedWorld(
                    settings, storage, listening.gapLog(), listening::requireSafeFor, runtimes));
    try {
      var emulator =
          new EmbeddedEmulator(
              served, new Listeners(served, listening), state, runtimes.recordings());
      if (state != null) {
        state.follow(served);
      }
      return emulator;
    } catch (RuntimeException e) {
      served.close();
      throw e;
    }
  }

  @Override
  public URI baseUri() {
    return baseUri;
  }

  @Override
  public URI httpsBaseUri() {
    return listeners.httpsBaseUri();
  }

  @Override
  public SSLContext sslContext() {
    return listeners.https().trust();
  }

  @Override
  public String apiKey() {
    return served.present().platform().accounts().defaultKey();
  }

  @Override
  public EmulatorClock clock() {
    return PlainFailures.around(EmulatorClock.class, new ClockControl(served::present));
  }

  @Override
  public AccountControl account(String apiKey) {
    return PlainFailures.around(
        AccountControl.class, new KeyedAccountControl(served::present, apiKey));
  }

  @Override
  public SandboxControl sandbox(String id) {
    return PlainFailures.around(SandboxControl.class, new NamedSandboxControl(served::present, id));
  }

  @Override
  public long seed() {
    return served.present().seed();
  }

  @Override
  public List<SandboxState> sandboxes() {
    return PlainFailures.call(() -> served.present().newestSandboxes(Long.MAX_VALUE));
  }

  @Override
  public DroppedHistory dropped() {
    return PlainFailures.call(() -> served.present().dropped());
  }

  @Override
  public SandboxControl add(SandboxSpec sandbox) {
    return sandbox(PlainFailures.call(() -> served.present().add(sandbox)));
  }

  @Override
  public void add(PastUsage usage) {
    PlainFailures.run(() -> served.present().add(usage));
  }

  @Override
  public void inject(Fault fault) {
    PlainFailures.run(() -> served.inject(fault));
  }

  @Override
  public List<FaultState> faults() {
    return PlainFailures.call(() -> served.present().faultStates());
  }

  @Override
  public void clearFaults() {
    PlainFailures.run(() -> served.present().clearFaults());
  }

  @Override
  public Journal journal() {
    return served.present().journal().observe().shown();
  }

  /** Returns the journal with its secrets too, for assertions to match on. */
  public ObservedJournal observedJournal() {
    return served.present().journal().observe();
  }

  @Override
  public void stub(CommandStub stub) {
    PlainFailures.run(() -> served.present().stub(stub));
  }

  @Override
  public void stub(UrlStub stub) {
    changeStubs(stubs -> stubs.add(stub));
  }

  @Override
  public List<StubState> stubs() {
    return PlainFailures.call(() -> served.present().stubStates());
  }

  @Override
  public void remove(Fault fault) {
    PlainFailures.run(() -> served.present().remove(fault));
  }

  @Override
  public void remove(CommandStub stub) {
    changeStubs(stubs -> stubs.remove(stub));
  }

  @Override
  public void remove(UrlStub stub) {
    changeStubs(stubs -> stubs.remove(stub));
  }

  @Override
  public List<String> unemulated() {
    return PlainFailures.call(() -> served.present().unemulated());
  }

  /**
   * Returns, once, the first assertion that failed in a stub's lambda. It works after a close too.
   */
  public Optional<AssertionError> takeStubFailure() {
    return served.present().stubs().takeFailure();
  }

  /**
   * Returns, once, what {@code strict_commands} had no exit code to report by. It works after a
   * close too.
   */
  public List<String> takeUnreportedGaps() {
    return served.present().platform().context().gaps().takeUnreported();
  }

  /** Leaves the file that it was to record in as it is. */
  public void discardRecording() {
    recordings.discard();
  }

  @Override
  public void clearStubs() {
    changeStubs(Stubs::clear);
  }

  @Override
  public void reset() {
    PlainFailures.run(() -> served.reset(served.startUpSettings()));
  }

  @Override
  public void reset(Settings settings) {
    PlainFailures.run(() -> served.reset(settings));
  }

  @Override
  public void save(String name) {
    PlainFailures.run(() -> served.save(name));
  }

  @Override
  public void restore(String name) {
    PlainFailures.run(() -> served.restore(name));
  }

  @Override
  public List<SaveState> saves() {
    return served.saves();
  }

  @Override
  public void deleteSave(String name) {
    PlainFailures.run(() -> served.deleteSave(name));
  }

  /** Keeps what there is, and returns what undoes all from now on. */
  public Runnable beginTest() {
    Runnable undo = PlainFailures.call(served::beginTest);
    return () -> PlainFailures.run(undo);
  }

  @Override
  public void close() {
    try (state) {
      if (state != null) {
        state.finish(served);
      }
    } finally {
      served.close();
      listeners.close();
      recordings.save();
    }
  }

  @Override
  public String toString() {
    return "Emulator at " + baseUri;
  }

  private void changeStubs(Consumer<Stubs> change) {
    PlainFailures.run(() -> served.present().changeStubs(change));
  }
}
