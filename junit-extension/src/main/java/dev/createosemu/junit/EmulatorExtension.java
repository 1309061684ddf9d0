package dev.createosemu.junit;

import dev.createosemu.Emulator;
import java.util.Optional;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.opentest4j.TestAbortedException;

/** What both ways of registering share. All its state lies in JUnit's stores. */
abstract class EmulatorExtension
    implements ParameterResolver,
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
    Emulator emulator = emulatorOf(leaseFor(context).orElseThrow());
    storeOf(context).put(InUse.class, new InUse(emulator));
    fieldsOf(context).fillForTest(emulator);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    fieldsOf(context).empty();
    InUse inUse = storeOf(context).get(InUse.class, InUse.class);
    Throwable failure = context.getExecutionException().orElse(null);
    if (inUse != null && failure != null && !(failure instanceof TestAbortedException)) {
      failure.addSuppressed(FailureReport.on(inUse.emulator));
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    fieldsOf(context).empty();
  }

  static ExtensionConfigurationException noneOutsideATest(Object member) {
    return new ExtensionConfigurationException(
        "Each test has its own Emulator, so there is none for "
            + member
            + ". Ask for it in the test or in @BeforeEach, or share one for the class with"
            + " perClass.");
  }

  /** Returns a store that, unlike JUnit's own, does not show what the context's parents hold. */
  private ExtensionContext.Store storeOf(ExtensionContext context) {
    return context.getStore(Namespace.create(this, context.getUniqueId()));
  }

  private Emulator emulatorOf(Lease lease) {
    ExtensionContext owner = lease.owner();
    if (owner == null) {
      return lease.source().get();
    }
    return storeOf(owner)
        .getOrComputeIfAbsent(Owned.class, unused -> new Owned(lease.source().get()), Owned.class)
        .emulator();
  }

  private InjectedFields fieldsOf(ExtensionContext context) {
    return storeOf(context)
        .getOrComputeIfAbsent(
            InjectedFields.class, unused -> new InjectedFields(context), InjectedFields.class);
  }

  /** Keeps a store from closing an emulator that it does not own. */
  private record InUse(Emulator emulator) {}

  @SuppressWarnings("deprecation") // JUnit before 5.13 closes only a CloseableResource.
  private record Owned(Emulator emulator)
      implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    @Override
    public void close() {
      emulator.close();
    }
  }
}
