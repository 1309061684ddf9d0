package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import dev.createosemu.internal.shared.JUnitSupport;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;

/**
 * As {@link CreateOsEmulator}, with any settings. Put it in a static field under
 * {@code @RegisterExtension}.
 */
public final class CreateOsExtension extends EmulatorExtension
    implements TestInstancePreConstructCallback {
  private final Settings settings;
  private final Sharing sharing;
  private final ReentrantLock turn = new ReentrantLock();
  private final ThreadBindings bindings = new ThreadBindings();
  private @Nullable Emulator stable;

  /** That of the test whose turn it is. */
  private Runnable undoTest = () -> {};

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
   * What is made outside any test stays, and is no test's leak; what a test does is undone when it
   * ends. Tests that would run in parallel take turns.
   */
  public static CreateOsExtension stableUrl(Settings settings) {
    return new CreateOsExtension(settings, Sharing.URL);
  }

  /**
   * Returns the running test's emulator. That of {@link #perClass} is there from {@code @BeforeAll}
   * to {@code @AfterAll}, and that of {@link #stableUrl} at any time.
   *
   * @throws IllegalStateException if there is none now, or if tests run in parallel and the calling
   *     thread is none of theirs
   */
  public Emulator emulator() {
    return sharing == Sharing.URL ? stable() : bindings.current();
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
  public void preConstructTestInstance(
      TestInstanceFactoryContext unused, ExtensionContext context) {
    if (sharing != Sharing.URL) {
      entering(context, emulatorFor(context).orElse(null));
    }
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    context.getStore(Namespace.create(this)).put(Sharing.class, sharing);
    super.beforeAll(context);
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    // JUnit calls beforeAll only on an extension that outlives one test.
    if (sharing != Sharing.NONE
        && context.getStore(Namespace.create(this)).get(Sharing.class) == null) {
      throw new ExtensionConfigurationException(
          "A CreateOsExtension in an instance field is made anew for each test, so it cannot share"
              + " an emulator. Make the field static, or use perTest().");
    }
    super.beforeEach(context);
  }

  @Override
  void entering(ExtensionContext context, @Nullable Emulator emulator) {
    bindings.bind(context, emulator);
  }

  @Override
  Optional<Lease> leaseFor(ExtensionContext context) {
    Optional<ExtensionContext> test = Optional.of(context).filter(EmulatorExtension::isOneTest);
    return switch (sharing) {
      case NONE -> test.map(owner -> Lease.ofItsOwn(owner, this::start));
      case CLASS -> Optional.of(Lease.ofItsOwn(outermostClassOf(context), this::start));
      case URL -> test.map(owner -> new Lease(owner, this::takeTurn, unused -> endTurn()));
    };
  }

  private synchronized Emulator stable() {
    if (stable == null) {
      stable = start();
    }
    return stable;
  }

  private Emulator takeTurn() {
    Emulator emulator = emulator();
    turn.lock();
    try {
      undoTest = JUnitSupport.beginTest(emulator);
      return emulator;
    } catch (RuntimeException closed) {
      turn.unlock();
      throw closed;
    }
  }

  private void endTurn() {
    try {
      undoTest.run();
    } finally {
      turn.unlock();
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
