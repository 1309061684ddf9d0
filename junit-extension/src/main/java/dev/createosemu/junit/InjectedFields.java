package dev.createosemu.junit;

import dev.createosemu.Emulator;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** The fields that were filled for one test or class. They are emptied again when it ends. */
final class InjectedFields {
  private final ExtensionContext context;
  private final List<Slot> filled = new ArrayList<>();

  InjectedFields(ExtensionContext context) {
    this.context = context;
  }

  void fillForClass(Emulator emulator) {
    Object sharedInstance = context.getTestInstance().orElse(null);
    for (Slot slot : slotsOf(context.getRequiredTestClass(), sharedInstance)) {
      if (slot.isStatic() || sharedInstance != null) {
        fill(slot, emulator);
      }
    }
  }

  void fillForTest(Emulator emulator) {
    for (Object instance : context.getRequiredTestInstances().getAllInstances()) {
      for (Slot slot : slotsOf(instance.getClass(), instance)) {
        if (slot.isEmpty() && slot.isStatic()) {
          throw EmulatorExtension.noneOutsideATest(slot.field);
        }
        if (slot.isEmpty() && sharesInstanceConcurrently()) {
          throw new ExtensionConfigurationException(
              "Tests that run in parallel on one instance would overwrite "
                  + slot.field
                  + ". Take the Emulator as a parameter.");
        }
        fill(slot, emulator);
      }
    }
  }

  void requireNoOtherThan(Emulator emulator) {
    for (Slot slot : filled) {
      if (!slot.value().equals(Optional.of(emulator))) {
        throw new ExtensionConfigurationException(
            "This test has its own Emulator, but "
                + slot.field
                + " holds the class's. Take it as a parameter.");
      }
    }
  }

  void empty() {
    filled.forEach(slot -> slot.set(null));
    filled.clear();
  }

  private boolean sharesInstanceConcurrently() {
    return context.getExecutionMode() == ExecutionMode.CONCURRENT
        && context.getTestInstanceLifecycle().orElseThrow() == Lifecycle.PER_CLASS;
  }

  private void fill(Slot slot, Emulator emulator) {
    if (slot.isEmpty()) {
      slot.set(emulator);
      filled.add(slot);
    }
  }

  private static List<Slot> slotsOf(Class<?> type, @Nullable Object instance) {
    return ReflectionSupport.findFields(
            type,
            field -> field.getType() == Emulator.class && !Modifier.isFinal(field.getModifiers()),
            HierarchyTraversalMode.TOP_DOWN)
        .stream()
        .map(field -> new Slot(field, instance))
        .toList();
  }

  private record Slot(Field field, @Nullable Object instance) {
    Slot {
      field.setAccessible(true);
    }

    boolean isStatic() {
      return Modifier.isStatic(field.getModifiers());
    }

    boolean isEmpty() {
      return value().isEmpty();
    }

    Optional<Object> value() {
      return ReflectionSupport.tryToReadFieldValue(field, instance).toOptional();
    }

    void set(@Nullable Emulator emulator) {
      try {
        field.set(instance, emulator);
      } catch (IllegalAccessException e) {
        throw new ExtensionConfigurationException("cannot set " + field, e);
      }
    }
  }
}
