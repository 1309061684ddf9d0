package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * As {@link CreateOsEmulator}, with any settings. Put it in a static field under
 * {@code @RegisterExtension}.
 */
public final class CreateOsExtension extends EmulatorExtension {
  private final Settings settings;
  private final Sharing sharing;
  private final ReentrantLock turn = new ReentrantLock();
  private @Nullable Emulator stable;

  private CreateOsExtension(Settings settings, Sharing sharing) {
    this.settings = Objects.requireNonNull(settings, "settings");
    this.sharing = sharing;
  }

  private enum Sharing {
    NONE,
    CLASS,
    URL
  }

  /** Gives each test an emulator of its own. */
  public static CreateOsExtension perTest(Settings settings) {
    return new CreateOsExtension(settings, Sharing.NONE);
  }

  /** Lets the tests of a class, nested ones too, share one world. */
  public static CreateOsExtension perClass(Settings settings) {
    return new CreateOsExtension(settings, Sharing.CLASS);
  }

  /** As {@link #stableUrl(Settings)}, with the default settings. */
  public static CreateOsExtension stableUrl() {
    return stableUrl(Settings.defaults());
  }

  /**
   * Keeps one emulator until the JVM ends, for frameworks that need the URL before the tests start.
   * It is reset before each test, and tests that would run in parallel take turns.
   */
  public static CreateOsExtension stableUrl(Settings settings) {
    return new CreateOsExtension(settings, Sharing.URL);
  }

  /** Returns the emulator of {@link #stableUrl}, which it starts if need be. */
  public synchronized Emulator emulator() {
    if (sharing != Sharing.URL) {
      throw new IllegalStateException(
          "only stableUrl() has an emulator outside of tests; declare an Emulator parameter or"
              + " field");
    }
    if (stable == null) {
      stable = Emulator.start(settings);
    }
    return stable;
  }

  /** Short for {@code emulator().baseUri()}. */
  public URI baseUri() {
    return emulator().baseUri();
  }

  /** Short for {@code emulator().apiKey()}. */
  public String apiKey() {
    return emulator().apiKey();
  }

  @Override
  Optional<Lease> leaseFor(ExtensionContext context) {
    return switch (sharing) {
      case NONE -> context.getTestMethod().map(test -> Lease.ofItsOwn(context, this::start));
      case CLASS -> Optional.of(Lease.ofItsOwn(outermostClassOf(context), this::start));
      case URL ->
          context
              .getTestMethod()
              .map(test -> new Lease(context, this::takeTurn, unused -> turn.unlock()));
    };
  }

  private Emulator takeTurn() {
    Emulator emulator = emulator();
    turn.lock();
    try {
      emulator.reset();
      return emulator;
    } catch (RuntimeException closed) {
      turn.unlock();
      throw closed;
    }
  }

  private Emulator start() {
    return Emulator.start(settings);
  }

  private static ExtensionContext outermostClassOf(ExtensionContext context) {
    return context
        .getParent()
        .filter(parent -> parent.getTestClass().isPresent())
        .map(CreateOsExtension::outermostClassOf)
        .orElse(context);
  }
}
