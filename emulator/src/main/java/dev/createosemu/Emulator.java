package dev.createosemu;

import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.http.ListenOptions;
import dev.createosemu.internal.http.remote.RemoteEmulator;
import java.net.URI;
import java.util.List;
import javax.net.ssl.SSLContext;

/**
 * A running stand-in for the CreateOS Sandbox API: one world of accounts and sandboxes, with its
 * own clock and port. Give a client {@link #baseUri()} and {@link #apiKey()}. Thread-safe.
 *
 * <p>Later releases add methods to this interface and those it returns, so do not implement them.
 */
public interface Emulator extends AutoCloseable {
  /** Starts an emulator with the default settings, on a free loopback port. */
  static Emulator start() {
    return start(Settings.defaults());
  }

  /** Starts an emulator on a free loopback port. */
  static Emulator start(Settings settings) {
    return EmbeddedEmulator.start(settings, ListenOptions.onFreeLoopbackPort());
  }

  /** As {@link #start(Settings)}, and serves HTTPS too, on a port or with a key of your choice. */
  static Emulator start(Settings settings, Https https) {
    return EmbeddedEmulator.start(settings, ListenOptions.onFreeLoopbackPort().with(https));
  }

  /**
   * Controls an emulator that is already running, such as the jar, a container or one world of
   * either. Everything works as it does in this JVM, except a stub's lambda. Closing it leaves that
   * emulator running.
   *
   * @throws java.io.UncheckedIOException if nothing answers, now or in a later call
   */
  static Emulator connect(URI baseUri) {
    return connect(baseUri, "");
  }

  /** As {@link #connect(URI)}, for an emulator whose control API is guarded by a token. */
  static Emulator connect(URI baseUri, String controlToken) {
    return RemoteEmulator.connect(baseUri, controlToken);
  }

  /**
   * Returns the URL to give an SDK, such as {@code http://127.0.0.1:49152}, without {@code /v1}.
   */
  URI baseUri();

  /**
   * Returns the same API's {@code https} URL, for clients that refuse {@code http}. An emulator in
   * this JVM opens that port when it is first asked. Clients must trust {@link #sslContext()}, or
   * the certificate at {@code /_emulator/ca.pem}.
   *
   * @throws IllegalStateException if an emulator in another process was started without HTTPS
   */
  URI httpsBaseUri();

  /**
   * Returns a context for clients of {@link #httpsBaseUri()}, which trusts nothing else.
   *
   * @throws IllegalStateException if an emulator in another process was started without HTTPS
   */
  SSLContext sslContext();

  /** Returns a key that is accepted: the first account's, if the settings list any. */
  String apiKey();

  /**
   * Returns the seed of the present world, which repeats its random choices. Ids also hold the
   * time.
   */
  long seed();

  /** Returns the clock. */
  EmulatorClock clock();

  /** Returns the controls of the account of {@link #apiKey()}. */
  default AccountControl account() {
    return account(apiKey());
  }

  /** Returns the controls of a key's account. They refuse a key that the API would refuse. */
  AccountControl account(String apiKey);

  /** Returns the controls of a sandbox of any account. They refuse an unknown id. */
  SandboxControl sandbox(String id);

  /**
   * Returns every sandbox of every account, oldest first: destroyed ones too, until they are {@link
   * #dropped()}.
   */
  List<SandboxState> sandboxes();

  /** Counts what the present world has dropped of its past. All is 0 until a bound is reached. */
  DroppedHistory dropped();

  /**
   * Adds a sandbox without a request.
   *
   * @throws IllegalArgumentException if the API would refuse it, or no host has room
   */
  SandboxControl add(SandboxSpec sandbox);

  /** Adds destroyed sandboxes to the past. Those of the last day count towards the daily cap. */
  void add(PastUsage usage);

  /** Makes requests or operations fail from now on. */
  void inject(Fault fault);

  /** Returns the faults injected since they were last cleared, oldest first. */
  List<FaultState> faults();

  /** Removes every fault. What has already stalled or is being delayed stays so. */
  void clearFaults();

  /** Returns the requests so far. Those to the control API are left out. */
  Journal journal();

  /** Says what a command does in every sandbox. Of several stubs that match, the newest answers. */
  void stub(CommandStub stub);

  /** Says what a URL answers to {@code curl} and {@code wget}. The newest match answers. */
  void stub(UrlStub stub);

  /** Returns the stubs of both kinds, oldest first, with how often each has answered. */
  List<StubState> stubs();

  /**
   * Returns what sandboxes and builds asked for, and neither the emulator nor a stub could give:
   * programs, options and URLs. Each is listed once, for people to read, up to the first 1,000.
   */
  List<String> unemulated();

  /**
   * Removes the fault that was injected as this one, or as one built in the same way. Of several,
   * it takes the newest that is not spent. What has already stalled or is being delayed stays so.
   *
   * @throws IllegalArgumentException if there is none
   */
  void remove(Fault fault);

  /**
   * Removes the stub that was added as this one, or as one built in the same way. Of several, it
   * takes the newest that is not spent. Commands that are already running go on.
   *
   * @throws IllegalArgumentException if there is none
   */
  void remove(CommandStub stub);

  /** As {@link #remove(CommandStub)}, for a URL. */
  void remove(UrlStub stub);

  /** Removes every stub. Commands that are already running go on. */
  void clearStubs();

  /**
   * Swaps in an empty world with the start-up settings, and ends whatever waited in the old one.
   */
  void reset();

  /** As {@link #reset()}, with other settings until the next reset. */
  void reset(Settings settings);

  /**
   * Keeps the world as it is now, in place of any save of that name: its settings, resources,
   * files, meters, history, journal, stubs, faults, clock and random state. Saves outlast a reset.
   *
   * @param name up to 64 letters, digits, dots, hyphens and underscores, with no dot first
   * @throws IllegalStateException if {@link Budget#LIVE_BYTES} has no room for it, or if the world
   *     has sandboxes that are recorded or replayed
   */
  void save(String name);

  /**
   * Swaps in the world of a save, and ends whatever waited in the old one. Processes that a fork
   * can copy go on. Others show as killed, a build that was running has failed, and {@link
   * #unemulated()} lists both.
   *
   * @throws IllegalArgumentException if there is no such save
   */
  void restore(String name);

  /** Returns the saves, oldest first. */
  List<SaveState> saves();

  /**
   * Deletes a save. A world that was restored from it is unharmed.
   *
   * @throws IllegalArgumentException if there is no such save
   */
  void deleteSave(String name);

  /**
   * Makes another world on the same port, with this one's start-up settings. It has its own {@link
   * #baseUri()}, with a path, and its own {@link #apiKey()}, which other worlds refuse. They share
   * only the budgets and the Docker engine. It lasts until it is closed, its server stops, or it
   * has not been used for {@link Settings#maxWorldIdle()}.
   *
   * @throws IllegalStateException if the server has {@link Settings#maxWorlds()} already
   */
  Emulator newWorld();

  /**
   * As {@link #newWorld()}, with other settings. The runtime and what it may reach stay the
   * server's, except that a recording is replayed.
   *
   * @throws IllegalArgumentException if they would change those, or raise a shared budget
   */
  Emulator newWorld(Settings settings);

  /**
   * As {@link #newWorld()}, starting as one of this one's saves.
   *
   * @throws IllegalArgumentException if there is no such save
   */
  Emulator newWorld(String save);

  /**
   * Frees the port, and ends every open request and guest process. Of {@link #newWorld()}, it ends
   * only that world. Closing twice is harmless.
   */
  @Override
  void close();
}
