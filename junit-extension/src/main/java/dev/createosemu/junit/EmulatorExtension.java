package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.simulated.commands.Invocation;
import java.util.List;
import java.util.Optional;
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
import org.opentest4j.TestAbortedException;

/** What both ways of registering share. All its state lies in JUnit's stores. */
abstract class EmulatorExtension
    implements ParameterResolver,
        InvocationInterceptor,
        BeforeAllCallback,
        BeforeEachCallback,
        AfterEachCallback,
        AfterAllCallback {
  /** Returns nothing if each test has its own emulator, and this context is no test. */
  abstract Optional<Lease> leaseFor(ExtensionContext context);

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
    return emulatorOf(
        leaseFor(context).orElseThrow(() -> noneOutsideATest(parameter.getDeclaringExecutable())));
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    leaseFor(context).ifPresent(lease -> fieldsOf(context).fillForClass(emulatorOf(lease)));
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    Object first =
        context
            .getStore(Namespace.create(EmulatorExtension.class, context.getUniqueId()))
            .getOrComputeIfAbsent(EmulatorExtension.class, unused -> this);
    if (!equals(first)) {
      throw new ExtensionConfigurationException(
          "This test would have two emulators. Use either @CreateOsEmulator or one"
              + " CreateOsExtension, superclasses included.");
    }
    Emulator emulator = emulatorOf(leaseFor(context).orElseThrow());
    storeOf(context).put(InUse.class, new InUse(emulator, gapsOf(emulator).size()));
    for (var outer = context.getParent(); outer.isPresent(); outer = outer.get().getParent()) {
      fieldsOf(outer.get()).requireNoOtherThan(emulator);
    }
    fieldsOf(context).fillForTest(emulator);
  }

  @Override
  public void interceptDynamicTest(
      Invocation<Void> test, DynamicTestInvocationContext unused, ExtensionContext context)
      throws Throwable {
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
    Emulator emulator = inUseBy(context).orElse(null);
    if (emulator instanceof EmbeddedEmulator embedded) {
      publishGaps(context, embedded);
      // To the guest it was only a command that failed, which a script may have ignored.
      Optional<AssertionError> inAStub = embedded.takeStubFailure();
      context
          .getExecutionException()
          .or(() -> inAStub)
          .ifPresent(failure -> report(emulator, failure));
      if (inAStub.isPresent()) {
        throw inAStub.get();
      }
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    fieldsOf(context).empty();
  }

  static ExtensionConfigurationException noneOutsideATest(Object member) {
    return new ExtensionConfigurationException(
        "Each test has its own world, so there is no Emulator for "
            + member
            + ". Ask for it in the test or in @BeforeEach, or share one for the class with"
            + " perClass.");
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

  private static void report(Emulator emulator, Throwable failure) {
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
