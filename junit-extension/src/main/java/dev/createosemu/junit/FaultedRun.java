package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxControl;
import dev.createosemu.internal.shared.Explorer;
import dev.createosemu.internal.shared.Explorer.Objection;
import dev.createosemu.internal.shared.JUnitSupport;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.opentest4j.MultipleFailuresError;
import org.opentest4j.TestAbortedException;

/** A run with a point's faults. What the test throws is not a failure, but part of the evidence. */
final class FaultedRun extends ExploredRun {
  /** Assertions are made without JUnit's context, so they know a run only by its emulator. */
  private static final Map<Emulator, Explorer> UNDER_FAULTS = new ConcurrentHashMap<>();

  private final Explorer explorer;
  private boolean hasBegun;
  private boolean ignoresInterrupts;
  private volatile boolean struckInAssertThrows;
  private @Nullable Throwable thrown;
  private @Nullable Objection hang;

  FaultedRun(Explorer explorer) {
    this.explorer = explorer;
  }

  /** Whether an emulator is that of such a run, where the counts of the clean run do not hold. */
  static boolean isUsing(@Nullable Emulator emulator) {
    return emulator != null && UNDER_FAULTS.containsKey(emulator);
  }

  static boolean isUsing(SandboxControl sandbox) {
    return UNDER_FAULTS.values().stream().anyMatch(explorer -> explorer.holds(sandbox));
  }

  /** Whether a check passes over a sandbox that is left, so that the test goes on to its end. */
  static boolean letsExpire(SandboxControl sandbox) {
    return isUsing(sandbox) && Explorer.expires(sandbox);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> unused, ExtensionContext context)
      throws Throwable {
    Emulator emulator = EmulatorExtension.emulatorOfTest(context);
    explorer.begin(emulator);
    hasBegun = true;
    UNDER_FAULTS.put(emulator, explorer);
    run(test, context);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> method, ReflectiveInvocationContext<Method> unused, ExtensionContext context)
      throws Throwable {
    if (hasBegun) {
      run(method, context);
    } else {
      method.proceed();
    }
  }

  @Override
  void conclude(ExtensionContext context, Emulator emulator) {
    UNDER_FAULTS.remove(emulator);
    if (!hasBegun || context.getExecutionException().isPresent()) {
      return;
    }
    Objection objection = hang != null ? hang : judge(emulator).orElse(null);
    if (objection == null) {
      return;
    }
    // A gap or a miss has become part of the objection.
    JUnitSupport.takeUnseenFailure(emulator);
    if (ignoresInterrupts) {
      Explorer.holdForEver(emulator);
    }
    if (!objection.isFailure()) {
      throw new TestAbortedException(objection.message());
    }
    throw new AssertionError(
        objection.message()
            + (ignoresInterrupts
                ? "\nIts thread ignores interrupts, so its requests are now left unanswered."
                : ""),
        thrown);
  }

  private void run(Invocation<Void> code, ExtensionContext context) throws Throwable {
    Emulator emulator = EmulatorExtension.emulatorOfTest(context);
    var thread = new TestThread(code, context);
    Explorer.onStrike(
        emulator,
        () -> {
          if (isInAssertThrows(thread.stack())) {
            struckInAssertThrows = true;
          }
        });
    Throwable end = thread.run(seconds -> hangs(emulator, seconds)).orElse(null);
    ignoresInterrupts |= thread.isAlive();
    boolean isNoAnswer =
        end instanceof TestAbortedException
            || (end instanceof Error && !(end instanceof AssertionError));
    if (end != null && isNoAnswer && hang == null) {
      throw end;
    }
    thrown = thrown == null ? end : thrown;
  }

  private boolean hangs(Emulator emulator, double seconds) {
    Optional<Objection> found = explorer.judgeRunning(emulator, seconds);
    hang = hang == null ? found.orElse(null) : hang;
    return found.isPresent();
  }

  private Optional<Objection> judge(Emulator emulator) {
    List<Throwable> failures =
        thrown instanceof MultipleFailuresError several
            ? several.getFailures()
            : Optional.ofNullable(thrown).stream().toList();
    return failures.stream()
        .filter(each -> showsAnException(each) || followsACaughtException(each))
        .findFirst()
        .map(exception -> explorer.judgeThrown(emulator, exception))
        .orElseGet(
            () ->
                explorer.judgeReturned(
                    emulator,
                    failures.stream().map(each -> String.valueOf(each.getMessage())).toList()));
  }

  /**
   * Once {@code assertThrows} has passed, the code has answered the fault with an exception, though
   * it may be another than the test goes on to describe.
   */
  private boolean followsACaughtException(Throwable failure) {
    return struckInAssertThrows && !saysNothingWasThrown(failure);
  }

  private static boolean saysNothingWasThrown(Throwable failure) {
    return String.valueOf(failure.getMessage()).endsWith("but nothing was thrown.");
  }

  private static boolean isInAssertThrows(StackTraceElement[] stack) {
    return Stream.of(stack)
        .anyMatch(frame -> frame.getClassName().startsWith("org.junit.jupiter.api.AssertThrows"));
  }

  /**
   * An assertion about an exception, such as {@code assertDoesNotThrow}, also shows that the code
   * did not return. JUnit gives that exception as the cause, and AssertJ prints its stack.
   */
  private static boolean showsAnException(Throwable failure) {
    return !(failure instanceof AssertionError)
        || String.valueOf(failure.getMessage()).contains("\n\tat ")
        || (failure.getCause() != null && showsAnException(failure.getCause()));
  }
}
