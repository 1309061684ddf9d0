package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.internal.shared.Explorer;
import java.lang.reflect.Method;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestWatcher;

/** The run without faults, which must pass, and from which the others are planned. */
final class CleanRun extends ExploredRun implements TestWatcher {
  private final Explorer explorer;
  private long startedAt;
  private @Nullable Boolean passed;

  CleanRun(Explorer explorer) {
    this.explorer = explorer;
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> unused, ExtensionContext context)
      throws Throwable {
    explorer.begin(EmulatorExtension.emulatorOfTest(context));
    startedAt = System.nanoTime();
    run(test, context);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> method, ReflectiveInvocationContext<Method> unused, ExtensionContext context)
      throws Throwable {
    run(method, context);
  }

  @Override
  void conclude(ExtensionContext context, Emulator emulator) {
    if (context.getExecutionException().isEmpty()) {
      explorer.plan(emulator, (System.nanoTime() - startedAt) / 1e9);
    }
  }

  @Override
  public void testSuccessful(ExtensionContext context) {
    passed = true;
  }

  @Override
  public void testFailed(ExtensionContext context, @Nullable Throwable cause) {
    passed = false;
  }

  @Override
  public void testAborted(ExtensionContext context, @Nullable Throwable cause) {
    passed = false;
  }

  @Override
  public void testDisabled(ExtensionContext context, Optional<String> reason) {
    passed = false;
  }

  /** Refuses if JUnit was asked for one later run alone, which would else pass unrun. */
  boolean hasPassed() {
    if (passed == null) {
      throw new ExtensionConfigurationException(
          "The clean run did not take place, and the others are planned from it. To run one point"
              + " alone, give its name to @ExploreFailures(only = ...).");
    }
    return passed;
  }

  /** On a thread of its own, so that what needs JUnit's thread fails here and not under a fault. */
  private static void run(Invocation<Void> code, ExtensionContext context) throws Throwable {
    Throwable thrown = new TestThread(code, context).run(seconds -> false).orElse(null);
    if (thrown != null) {
      throw thrown;
    }
  }
}
