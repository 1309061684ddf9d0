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
import dev.createosemu.internal.control.Hosting;
import dev.createosemu.internal.control.KeyedAccountControl;
import dev.createosemu.internal.control.NamedSandboxControl;
import dev.createosemu.internal.control.PlainFailures;
import dev.createosemu.internal.control.Recordings;
import dev.createosemu.internal.control.Runtimes;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.journal.ObservedJournal;
import dev.createosemu.internal.control.report.Report;
import dev.createosemu.internal.control.report.UnseenFailure;
import dev.createosemu.internal.control.stub.Stubs;
import dev.createosemu.internal.http.control.NamedWorld;
import dev.createosemu.internal.http.control.ServedWorld;
import dev.createosemu.internal.http.control.Storage;
import dev.createosemu.internal.http.control.Worlds;
import dev.createosemu.internal.http.server.SharedServer;
import dev.createosemu.internal.http.state.StateKeeper;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** An emulator in this JVM, or one of its named worlds. */
public final class EmbeddedEmulator implements Emulator {
  private final Server server;
  private final ServedWorld served;
  private final @Nullable NamedWorld named;
  private final URI baseUri;
  private volatile boolean isHeld;

  /** What the worlds of one emulator have in common. */
  private record Server(
      Worlds worlds,
      Listeners listeners,
      @Nullable StateKeeper state,
      Recordings recordings,
      WorldsOfTests ofTests) {

    void close() {
      try (state) {
        if (state != null) {
          state.finish(worlds.root());
        }
      } finally {
        worlds.close();
        listeners.close();
        recordings.save();
      }
    }
  }

  private EmbeddedEmulator(Server server, @Nullable NamedWorld named) {
    this.server = server;
    this.named = named;
    this.served = named == null ? server.worlds.root() : named.served();
    this.baseUri = URI.create(server.listeners.baseUri() + basePath());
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
    var worlds =
        PlainFailures.call(
            () ->
                new Worlds(
                    settings,
                    storage,
                    Hosting.ofRoot(settings, runtimes, listening.gapLog()),
                    listening::requireSafeFor,
                    listening.realNanos()));
    try {
      var server =
          new Server(
              worlds,
              new Listeners(worlds, listening),
              state,
              runtimes.recordings(),
              new WorldsOfTests(worlds));
      if (state != null) {
        state.follow(worlds.root());
      }
      return new EmbeddedEmulator(server, null);
    } catch (RuntimeException e) {
      worlds.close();
      throw e;
    }
  }

  @Override
  public URI baseUri() {
    return baseUri;
  }

  @Override
  public URI httpsBaseUri() {
    return URI.create(server.listeners.httpsBaseUri() + basePath());
  }

  @Override
  public SSLContext sslContext() {
    return server.listeners.https().trust();
  }

  @Override
  public String apiKey() {
    return present().platform().accounts().clientKey();
  }

  @Override
  public EmulatorClock clock() {
    return PlainFailures.around(EmulatorClock.class, new ClockControl(this::present));
  }

  @Override
  public AccountControl account(String apiKey) {
    return PlainFailures.around(
        AccountControl.class, new KeyedAccountControl(this::present, apiKey));
  }

  @Override
  public SandboxControl sandbox(String id) {
    return PlainFailures.around(SandboxControl.class, new NamedSandboxControl(this::present, id));
  }

  @Override
  public long seed() {
    return present().seed();
  }

  @Override
  public List<SandboxState> sandboxes() {
    present().journal().noteInspection();
    return PlainFailures.call(() -> present().newestSandboxes(Long.MAX_VALUE));
  }

  @Override
  public DroppedHistory dropped() {
    return PlainFailures.call(() -> present().dropped());
  }

  @Override
  public SandboxControl add(SandboxSpec sandbox) {
    return sandbox(PlainFailures.call(() -> present().add(sandbox)));
  }

  @Override
  public void add(PastUsage usage) {
    PlainFailures.run(() -> present().add(usage));
  }

  @Override
  public void inject(Fault fault) {
    PlainFailures.run(() -> served().inject(fault));
  }

  @Override
  public List<FaultState> faults() {
    return PlainFailures.call(() -> present().faultStates());
  }

  @Override
  public void clearFaults() {
    PlainFailures.run(() -> present().clearFaults());
  }

  @Override
  public Journal journal() {
    present().journal().noteInspection();
    return present().journal().observe().shown();
  }

  /** Returns the journal with its secrets too, for assertions to match on. */
  public ObservedJournal observedJournal() {
    return present().journal().observe();
  }

  @Override
  public void stub(CommandStub stub) {
    PlainFailures.run(() -> present().stub(stub));
  }

  @Override
  public void stub(UrlStub stub) {
    changeStubs(stubs -> stubs.add(stub));
  }

  @Override
  public List<StubState> stubs() {
    return PlainFailures.call(() -> present().stubStates());
  }

  @Override
  public void remove(Fault fault) {
    PlainFailures.run(() -> present().remove(fault));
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
    return PlainFailures.call(() -> present().unemulated());
  }

  public String report() {
    return PlainFailures.call(
        () -> Report.on(present()) + (named == null ? server.ofTests.reports() : ""));
  }

  /** Returns it once, also from the worlds that Java has made here. It works after a close too. */
  public Optional<AssertionError> takeUnseenFailure() {
    Optional<AssertionError> ofOthers =
        named == null ? server.ofTests.takeUnseenFailure() : Optional.empty();
    return UnseenFailure.takeFrom(served.present()).or(() -> ofOthers);
  }

  /** Leaves the file that it was to record in as it is. */
  public void discardRecording() {
    server.recordings.discard();
  }

  @Override
  public void clearStubs() {
    changeStubs(Stubs::clear);
  }

  @Override
  public void reset() {
    PlainFailures.run(() -> served().reset(served().startUpSettings()));
  }

  @Override
  public void reset(Settings settings) {
    PlainFailures.run(() -> served().reset(settings));
  }

  @Override
  public void save(String name) {
    PlainFailures.run(() -> served().save(name));
  }

  @Override
  public void restore(String name) {
    PlainFailures.run(() -> served().restore(name));
  }

  @Override
  public List<SaveState> saves() {
    return served().saves();
  }

  @Override
  public void deleteSave(String name) {
    PlainFailures.run(() -> served().deleteSave(name));
  }

  /** Keeps what there is, and returns what undoes all from now on. */
  public Runnable beginTest() {
    Runnable undo = PlainFailures.call(served()::beginTest);
    Runnable endNewWorlds = server.ofTests.beginTest();
    return () -> {
      endNewWorlds.run();
      PlainFailures.run(undo);
    };
  }

  @Override
  public Emulator newWorld() {
    return newWorld(served.startUpSettings());
  }

  @Override
  public Emulator newWorld(Settings settings) {
    return controlOf(() -> server.worlds.add(settings, false));
  }

  @Override
  public Emulator newWorld(String save) {
    return controlOf(() -> server.worlds.addFrom(served(), save));
  }

  /** From now on it answers no request, and a close does nothing. */
  public void holdForEver() {
    reset(Settings.defaults());
    inject(Fault.delay(Duration.ofDays(365)));
    isHeld = true;
  }

  @Override
  public void close() {
    if (isHeld) {
      return;
    }
    if (named == null) {
      server.close();
    } else {
      server.ofTests.end(named);
    }
  }

  @Override
  public String toString() {
    return "Emulator at " + baseUri;
  }

  private Emulator controlOf(Supplier<NamedWorld> maker) {
    PlainFailures.run(served()::requireOpen);
    NamedWorld made = PlainFailures.call(maker);
    server.ofTests.add(made);
    return new EmbeddedEmulator(server, made);
  }

  private ServedWorld served() {
    if (named != null) {
      server.worlds.touch(named);
    }
    return served;
  }

  public World present() {
    return served().present();
  }

  private String basePath() {
    return named == null ? "" : named.basePath();
  }

  private void changeStubs(Consumer<Stubs> change) {
    PlainFailures.run(() -> present().changeStubs(change));
  }
}
