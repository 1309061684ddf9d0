package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;

/** Starts a test's emulator when it is first asked for, and leaves it in the test's store. */
final class EmulatorResolver implements ParameterResolver {
  private static final Namespace NAMESPACE = Namespace.create(EmulatorResolver.class);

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
    if (context.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "Each test has its own Emulator, so there is none for "
              + parameter.getDeclaringExecutable()
              + ". Ask for it in the test or in @BeforeEach, or share one from Emulator.start().");
    }
    return context
        .getStore(NAMESPACE)
        .getOrComputeIfAbsent(
            Running.class, unused -> new Running(Emulator.start(settings(context))), Running.class)
        .emulator();
  }

  private static Settings settings(ExtensionContext context) {
    CreateOsEmulator annotation = nearestAnnotation(context).orElseThrow();
    return Settings.builder().revision(annotation.revision()).clockMode(annotation.clock()).build();
  }

  private static Optional<CreateOsEmulator> nearestAnnotation(ExtensionContext context) {
    return AnnotationSupport.findAnnotation(context.getElement(), CreateOsEmulator.class)
        .or(() -> context.getParent().flatMap(EmulatorResolver::nearestAnnotation));
  }

  @SuppressWarnings("deprecation") // JUnit before 5.13 closes only a CloseableResource.
  private record Running(Emulator emulator)
      implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    @Override
    public void close() {
      emulator.close();
    }
  }
}
