package dev.createosemu.internal.control;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives users the JDK's exceptions in place of ours, which only the control API tells apart. */
public final class PlainFailures {
  private static final String INTERNAL = "dev.createosemu.internal.";

  private PlainFailures() {}

  public static <T> T call(Supplier<T> action) {
    try {
      return action.get();
    } catch (RuntimeException e) {
      throw plain(e);
    }
  }

  public static void run(Runnable action) {
    try {
      action.run();
    } catch (RuntimeException e) {
      throw plain(e);
    }
  }

  /** Covers every method of a public interface, also those that it gains later. */
  public static <T> T around(Class<T> type, T target) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, new Forwarder(target)));
  }

  /** Returns what {@link #around} was given, or else the object itself. */
  public static Object targetOf(Object object) {
    return Proxy.isProxyClass(object.getClass())
            && Proxy.getInvocationHandler(object) instanceof Forwarder forwarder
        ? forwarder.target
        : object;
  }

  private static RuntimeException plain(RuntimeException failure) {
    boolean hasInternalCause =
        failure.getCause() instanceof RuntimeException cause && isInternal(cause);
    if (!isInternal(failure) && !hasInternalCause) {
      return failure;
    }
    return failure instanceof IllegalArgumentException
        ? new IllegalArgumentException(failure.getMessage())
        : new IllegalStateException(failure.getMessage());
  }

  private static boolean isInternal(Throwable failure) {
    return failure.getClass().getName().startsWith(INTERNAL);
  }

  private record Forwarder(Object target) implements InvocationHandler {
    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
        throws Throwable {
      // That is equals, and the target would not know its own proxy.
      if (arguments != null && method.getDeclaringClass() == Object.class) {
        Object other = arguments[0];
        return other != null
            && Proxy.isProxyClass(other.getClass())
            && equals(Proxy.getInvocationHandler(other));
      }
      try {
        return method.invoke(target, arguments);
      } catch (InvocationTargetException e) {
        throw e.getCause() instanceof RuntimeException failure
            ? plain(failure)
            : Objects.requireNonNull(e.getCause());
      }
    }
  }
}
