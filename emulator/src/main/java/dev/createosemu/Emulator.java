package dev.createosemu;

import dev.createosemu.internal.http.EmbeddedEmulator;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;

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
    return EmbeddedEmulator.start(
        settings, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  }

  /**
   * Returns the URL to give an SDK, such as {@code http://127.0.0.1:49152}, without {@code /v1}.
   */
  URI baseUri();

  /** Returns a key that is accepted: the first account's, if the settings list any. */
  String apiKey();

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

  /** Says what a command does in every sandbox. Of several stubs that match, the newest answers. */
  void stub(CommandStub stub);

  /** Says what a URL answers to {@code curl} and {@code wget}. The newest match answers. */
  void stub(UrlStub stub);

  /** Removes every stub. Commands that are already running go on. */
  void clearStubs();

  /**
   * Swaps in an empty world with the start-up settings, and ends whatever waited in the old one.
   */
  void reset();

  /** As {@link #reset()}, with other settings until the next reset. */
  void reset(Settings settings);

  /** Frees the port, and ends every open request and guest process. Closing twice is harmless. */
  @Override
  void close();
}
