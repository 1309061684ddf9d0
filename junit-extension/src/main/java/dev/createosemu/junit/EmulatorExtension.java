package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.internal.shared.JUnitSupport;
import dev.createosemu.internal.shared.RemoteWorldWatch;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;

/** What both ways of registering share. Its state lies in JUnit's stores. */
abstract class EmulatorExtension
    implements ParameterResolver,
        InvocationInterceptor,
        BeforeAllCallback,
        BeforeEachCallback,
        AfterEachCallback,
        AfterAllCallback {
  static final String CONSTRUCTORS =
      " A test's constructor and field initializers count as part of it from JUnit 5.12 on.";

  /** Returns nothing if each test has its own emulator, and this context is no test. */
  abstract Optional<Lease> leaseFor(ExtensionContext context);

  /** Hears that this thread is about to run the user's code, with an emulator or without. */
  void entering(ExtensionContext context, @Nullable Emulator emulator) {}

  /** The context of a whole parameterized test, which its argument factories get, is not one. */
  static boolean isOneTest(ExtensionContext context) {
    return context.getTestMethod().isPresent()
        && (!AnnotationSupport.isAnnotated(context.getTestMethod(), TestTemplate.class)
            || context.getParent().flatMap(ExtensionContext::getTestMethod).isPresent());
  }

  @Override
  public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
    return ExtensionContextScope.TEST_METHOD;
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Emulator.class;
  }

  @Override
  public Emulator resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return emulatorFor(context)
        .orElseThrow(() -> noneOutsideATest(parameter.getDeclaringExecutable()));
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    Optional<Emulator> shared = emulatorFor(context);
    entering(context, shared.orElse(null));
    shared.ifPresent(emulator -> fieldsOf(context).fillForClass(emulator));
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    Object first =
        commonStoreOf(context).getOrComputeIfAbsent(EmulatorExtension.class, unused -> this);
    if (!equals(first)) {
      throw new ExtensionConfigurationException(
          "This test would have two emulators. Use either @CreateOsEmulator or one"
              + " CreateOsExtension, superclasses included.");
    }
    if (ExploredRun.isOne(context) && !leaseFor(context).orElseThrow().owner().equals(context)) {
      throw new ExtensionConfigurationException(
          "Each run of @ExploreFailures needs a new world, so it cannot share one with perClass."
              + " Put @CreateOsEmulator on the method, or use perTest() or stableUrl().");
    }
    Emulator emulator = emulatorFor(context).orElseThrow();
    entering(context, emulator);
    storeOf(context).put(InUse.class, new InUse(emulator, gapsOf(emulator).size()));
    storeOf(context).put(RemoteWorldWatch.class, new RemoteWorldWatch());
    for (var outer = context.getParent(); outer.isPresent(); outer = outer.get().getParent()) {
      fieldsOf(outer.get()).requireNoOtherThan(emulator);
    }
    fieldsOf(context).fillForTest(emulator);
  }

  @Override
  public void interceptDynamicTest(
      Invocation<Void> test, DynamicTestInvocationContext unused, ExtensionContext context)
      throws Throwable {
    entering(context, inUseBy(context).orElse(null));
    try {
      test.proceed();
    } catch (Throwable failure) {
      inUseBy(context).ifPresent(emulator -> report(emulator, failure));
      throw failure;
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    fieldsOf(context).empty();
    Optional<AssertionError> remote =
        Optional.ofNullable(storeOf(context).remove(RemoteWorldWatch.class, RemoteWorldWatch.class))
            .flatMap(RemoteWorldWatch::finish);
    Emulator emulator = inUseBy(context).orElse(null);
    if (emulator != null) {
      publishGaps(context, emulator);
      ExploredRun.of(context).ifPresent(run -> run.conclude(context, emulator));
      Optional<AssertionError> unseen = JUnitSupport.takeUnseenFailure(emulator).or(() -> remote);
      context
          .getExecutionException()
          .or(() -> unseen)
          .ifPresent(failure -> report(emulator, failure));
      if (unseen.isPresent()) {
        throw unseen.get();
      }
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    fieldsOf(context).empty();
  }

  /** Takes a test whose set-up is done. */
  static Emulator emulatorOfTest(ExtensionContext context) {
    return extensionOf(context).inUseBy(context).orElseThrow();
  }

  /** Lets this thread stand in for the test's own. */
  static void enterOnThisThread(ExtensionContext context) {
    EmulatorExtension extension = extensionOf(context);
    extension.entering(context, extension.inUseBy(context).orElse(null));
  }

  private static EmulatorExtension extensionOf(ExtensionContext context) {
    return Objects.requireNonNull(
        commonStoreOf(context).get(EmulatorExtension.class, EmulatorExtension.class));
  }

  private static ExtensionContext.Store commonStoreOf(ExtensionContext context) {
    return context.getStore(Namespace.create(EmulatorExtension.class, context.getUniqueId()));
  }

  static ExtensionConfigurationException noneOutsideATest(Object member) {
    return new ExtensionConfigurationException(
        "Each test has its own world, so there is no Emulator for "
            + member
            + ". Ask for it in the test or in @BeforeEach, or share one for the class with"
            + " perClass."
            + (member instanceof Constructor<?> ? CONSTRUCTORS : ""));
  }

  /** Starts it if need be. */
  Optional<Emulator> emulatorFor(ExtensionContext context) {
    return leaseFor(context).map(this::emulatorOf);
  }

  /** Returns a store that, unlike JUnit's own, does not show what the context's parents hold. */
  private ExtensionContext.Store storeOf(ExtensionContext context) {
    return context.getStore(Namespace.create(this, context.getUniqueId()));
  }

  private Emulator emulatorOf(Lease lease) {
    return storeOf(lease.owner())
        .getOrComputeIfAbsent(
            Held.class, unused -> new Held(lease.acquire().get(), lease), Held.class)
        .emulator();
  }

  private Optional<Emulator> inUseBy(ExtensionContext context) {
    return Optional.ofNullable(storeOf(context).get(InUse.class, InUse.class))
        .map(InUse::emulator)
        .or(() -> context.getParent().flatMap(this::inUseBy));
  }

  /** Explains a failure, after which no recording may be replaced. */
  private static void report(Emulator emulator, Throwable failure) {
    JUnitSupport.discardRecording(emulator);
    if (!(failure instanceof TestAbortedException)) {
      failure.addSuppressed(FailureReport.on(emulator));
    }
  }

  /** A script can hide that a program is missing, and so pass its test for the wrong reason. */
  private void publishGaps(ExtensionContext context, Emulator emulator) {
    InUse inUse = storeOf(context).get(InUse.class, InUse.class);
    List<String> gaps = gapsOf(emulator);
    int before = inUse == null || inUse.gapsBefore() > gaps.size() ? 0 : inUse.gapsBefore();
    gaps.stream()
        .skip(before)
        .forEach(gap -> context.publishReportEntry("createos.unemulated", gap));
  }

  private static List<String> gapsOf(Emulator emulator) {
    try {
      return emulator.unemulated();
    } catch (IllegalStateException closed) {
      return List.of();
    }
  }

  private InjectedFields fieldsOf(ExtensionContext context) {
    return storeOf(context)
        .getOrComputeIfAbsent(
            InjectedFields.class, unused -> new InjectedFields(context), InjectedFields.class);
  }

  /** Keeps a store from closing an emulator that it does not own. */
  private record InUse(Emulator emulator, int gapsBefore) {}

  @SuppressWarnings("deprecation") // JUnit before 5.13 closes only a CloseableResource.
  private record Held(Emulator emulator, Lease lease)
      implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    @Override
    public void close() {
      lease.release().accept(emulator);
    }
  }
}
