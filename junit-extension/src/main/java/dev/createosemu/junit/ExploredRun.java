package dev.createosemu.junit;

import dev.createosemu.Emulator;
import java.util.Optional;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.platform.commons.support.AnnotationSupport;

/** One run of an {@link ExploreFailures} test: from its method to the last {@code @AfterEach}. */
abstract sealed class ExploredRun implements BeforeEachCallback, InvocationInterceptor
    permits CleanRun, FaultedRun {
  private static final Namespace RUNS = Namespace.create(ExploredRun.class);

  /** Returns the run that a test is, once its set-up has begun. */
  static Optional<ExploredRun> of(ExtensionContext context) {
    return Optional.ofNullable(
        context.getStore(RUNS).get(context.getUniqueId(), ExploredRun.class));
  }

  static boolean isOne(ExtensionContext context) {
    return AnnotationSupport.isAnnotated(context.getTestMethod(), ExploreFailures.class);
  }

  /** It is known before the emulator starts, since the clean run is always the first. */
  static boolean hasFaults(ExtensionContext context) {
    return isOne(context) && !context.getUniqueId().endsWith(":#1]");
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    context.getStore(RUNS).put(context.getUniqueId(), this);
  }

  /** Ends the run while its emulator is still open, and throws if it has not passed. */
  abstract void conclude(ExtensionContext context, Emulator emulator);
}
