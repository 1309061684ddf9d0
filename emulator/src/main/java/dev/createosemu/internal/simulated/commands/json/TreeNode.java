package dev.createosemu.internal.simulated.commands.json;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.thisptr.jackson.jq.Expression;
import org.jspecify.annotations.Nullable;

/**
 * A node of jackson-jq's syntax tree. The library has no visitor and no hook into evaluation, so
 * this one class reaches into its fields. The recorded jq scripts guard an upgrade of the library.
 */
record TreeNode(Object node) {
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (Class<?> each = type; each != Object.class; each = each.getSuperclass()) {
            Stream.of(each.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .forEach(fields::add);
          }
          fields.forEach(field -> field.setAccessible(true));
          return List.copyOf(fields);
        }
      };

  static boolean isNode(Object value) {
    return value.getClass().getName().startsWith("net.thisptr.jackson.jq.internal.tree.");
  }

  <T> T get(String name, Class<T> type) {
    return type.cast(Objects.requireNonNull(read(field(name)), name));
  }

  Expression expression(String name) {
    return get(name, Expression.class);
  }

  String text(String name) {
    return get(name, String.class);
  }

  boolean has(String name) {
    return read(field(name)) != null;
  }

  void set(String name, Object value) {
    write(field(name), value);
  }

  /** Replaces the value of each field that has one. */
  void replaceAll(UnaryOperator<Object> replacement) {
    for (Field field : FIELDS.get(node.getClass())) {
      Object value = read(field);
      if (value != null) {
        write(field, replacement.apply(value));
      }
    }
  }

  private Field field(String name) {
    return FIELDS.get(node.getClass()).stream()
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(node.getClass() + " has no field " + name));
  }

  private @Nullable Object read(Field field) {
    try {
      return field.get(node);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private void write(Field field, Object value) {
    try {
      field.set(node, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
