package dev.createosemu.junit;

import dev.createosemu.Emulator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;

/** Knows which emulator a thread's test has, for calls that come without JUnit's context. */
final class ThreadBindings {
  /** The newest comes first, because a thread that waits for one test may run another meanwhile. */
  private final Deque<Binding> bindings = new ConcurrentLinkedDeque<>();

  /** Gives this thread an emulator, or expressly none, until the context ends. */
  void bind(ExtensionContext context, @Nullable Emulator emulator) {
    var binding = new Binding(emulator);
    bindings.addFirst(binding);
    context.getStore(Namespace.create(this)).put(binding, binding);
  }

  /** A thread that a test started has no binding, and gets the only emulator that is in use. */
  Emulator current() {
    List<Emulator> candidates =
        bindings.stream()
            .filter(binding -> binding.thread.equals(Thread.currentThread()))
            .findFirst()
            .map(Stream::of)
            .orElseGet(bindings::stream)
            .flatMap(binding -> Stream.ofNullable(binding.emulator))
            .distinct()
            .toList();
    if (candidates.isEmpty()) {
      throw new IllegalStateException(
          "there is no emulator yet, or no longer: perTest() has one during a test, and perClass()"
              + " from @BeforeAll to @AfterAll. Only stableUrl() has one at any time."
              + EmulatorExtension.CONSTRUCTORS);
    }
    if (candidates.size() > 1) {
      throw new IllegalStateException(
          "tests are running in parallel, and this thread is none of theirs; call emulator() in the"
              + " test, and pass the result on");
    }
    return candidates.get(0);
  }

  @SuppressWarnings("deprecation") // JUnit before 5.13 closes only a CloseableResource.
  private final class Binding implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    private final Thread thread = Thread.currentThread();
    private final @Nullable Emulator emulator;

    Binding(@Nullable Emulator emulator) {
      this.emulator = emulator;
    }

    @Override
    public void close() {
      bindings.remove(this);
    }
  }
}
