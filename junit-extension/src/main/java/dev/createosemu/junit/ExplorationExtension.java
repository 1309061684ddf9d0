package dev.createosemu.junit;

import dev.createosemu.Settings;
import dev.createosemu.internal.shared.Explorer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.platform.commons.support.AnnotationSupport;

/** Gives JUnit the runs of an {@link ExploreFailures} test, each once the last has ended. */
final class ExplorationExtension implements TestTemplateInvocationContextProvider {
  @Override
  public boolean supportsTestTemplate(ExtensionContext context) {
    return AnnotationSupport.isAnnotated(context.getTestMethod(), ExploreFailures.class);
  }

  @Override
  public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
      ExtensionContext context) {
    if (context.getExecutionMode() == ExecutionMode.CONCURRENT) {
      throw new ExtensionConfigurationException(
          "Each run of @ExploreFailures follows from those before it, so the method cannot be"
              + " CONCURRENT. Put @Execution on its class.");
    }
    ExploreFailures options =
        AnnotationSupport.findAnnotation(context.getTestMethod(), ExploreFailures.class)
            .orElseThrow();
    var runs =
        new Runs(
            new Explorer(
                options.depth(),
                options.maxRuns(),
                List.of(options.only()),
                List.of(options.except()),
                options.repeatedCommands(),
                options.hangSeconds()),
            hasEmulator(context) ? null : CreateOsExtension.perTest(Settings.defaults()));
    return Stream.iterate(runs.first(), Objects::nonNull, runs::after).map(run -> run);
  }

  private static boolean hasEmulator(ExtensionContext context) {
    return AnnotationSupport.isAnnotated(context.getElement(), CreateOsEmulator.class)
        || context.getTestClass().filter(ExplorationExtension::registersOne).isPresent()
        || context.getParent().filter(ExplorationExtension::hasEmulator).isPresent();
  }

  private static boolean registersOne(Class<?> type) {
    return !AnnotationSupport.findAnnotatedFields(
            type, RegisterExtension.class, field -> field.getType() == CreateOsExtension.class)
        .isEmpty();
  }

  /** One run as JUnit sees it. */
  private record Invocation(String name, Extension run, @Nullable Extension emulators)
      implements TestTemplateInvocationContext {
    @Override
    public String getDisplayName(int index) {
      return name;
    }

    @Override
    public List<Extension> getAdditionalExtensions() {
      return emulators == null ? List.of(run) : List.of(emulators, run);
    }
  }

  /**
   * The sequence of runs.
   *
   * @param emulators null if the test has its own source of them
   */
  private record Runs(Explorer explorer, @Nullable Extension emulators) {
    Invocation first() {
      return new Invocation("clean run", new CleanRun(explorer), emulators);
    }

    @Nullable Invocation after(Invocation last) {
      if (last.run() instanceof LeftOut || (last.run() instanceof CleanRun it && !it.hasPassed())) {
        return null;
      }
      Optional<String> next = explorer.advance();
      if (next.isPresent()) {
        return new Invocation(next.get(), new FaultedRun(explorer), emulators);
      }
      return explorer
          .leftOut()
          .map(message -> new Invocation("left out at the cap", new LeftOut(message), emulators))
          .orElse(null);
    }
  }

  private record LeftOut(String message) implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      return ConditionEvaluationResult.disabled(message);
    }
  }
}
