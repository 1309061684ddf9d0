package dev.createosemu.internal.http.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Settings;
import dev.createosemu.internal.resources.SeededRandom;
import dev.createosemu.internal.time.Alarm;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Follows the fields of a world's classes. Each must be a component of its class's saved record, or
 * be accounted for in {@code fields.txt}.
 */
class SavedFieldsTest {
  private static final String INTERNAL = "dev.createosemu.internal.";

  /** The world, and what lies behind the interfaces in it. */
  private static final List<String> ROOTS =
      List.of(
          "http.service.ServiceApi",
          "control.stub.AddedCommand",
          "simulated.SimulatedMachine",
          "simulated.SimulatedJob",
          "simulated.SimulatedFolder",
          "platform.sandbox.SandboxHypervisor",
          "docker.DockerMachine");

  /** The classes whose record is not nested in them. */
  private static final Map<String, String> RECORDS =
      Map.of(
          "World",
          "control.SavedWorld",
          "Platform",
          "platform.SavedPlatform",
          "Sandbox",
          "platform.sandbox.SavedSandbox",
          "GuestProcess",
          "simulated.os.SavedProcess",
          "Entry",
          "control.journal.Snapshot",
          "DockerMachine",
          "docker.SavedContainer");

  private final Set<Class<?>> seen = new HashSet<>();
  private final Set<String> unsaved = new TreeSet<>();
  private final Set<String> listed = new TreeSet<>();

  @Test
  void everyFieldOfAWorldIsSavedOrAccountedFor() throws Exception {
    try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("fields.txt"))) {
      new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .flatMap(line -> Stream.of(line.split(" ", -1)))
          .filter(word -> !word.isEmpty())
          .forEach(listed::add);
    }

    for (String root : ROOTS) {
      visit(Class.forName(INTERNAL + root));
    }

    assertThat(unsaved)
        .as("fields to add to their class's Saved record, or to fields.txt with the reason")
        .isEmpty();
  }

  private void visit(Type type) throws ClassNotFoundException {
    if (type instanceof ParameterizedType generic) {
      visit(generic.getRawType());
      for (Type argument : generic.getActualTypeArguments()) {
        visit(argument);
      }
    }
    if (!(type instanceof Class<?> owner)
        || !owner.getName().startsWith(INTERNAL)
        || owner.getName().startsWith(INTERNAL + "recording.")
        || owner.isEnum()
        || !seen.add(owner)
        || listed.contains(owner.getSimpleName() + ".*")) {
      return;
    }
    visit(owner.getGenericSuperclass());
    for (Field field : owner.getDeclaredFields()) {
      String name = owner.getSimpleName() + "." + field.getName();
      if (Modifier.isStatic(field.getModifiers()) || field.isSynthetic()) {
        continue;
      }
      if (!isWiring(field)
          && !savedNamesOf(owner).contains(field.getName())
          && !listed.contains(name)) {
        unsaved.add(name);
      }
      visit(field.getGenericType());
    }
  }

  /**
   * A record is saved whole or holds other parts, and a final reference to another part has its
   * fields checked there.
   */
  private static boolean isWiring(Field field) {
    Class<?> type = field.getType();
    boolean isOurs = type.getName().startsWith(INTERNAL);
    boolean isPart =
        (isOurs
                && !type.isEnum()
                && !type.equals(Alarm.class)
                && !type.equals(SeededRandom.class)
                && (!type.isRecord()
                    || type.getSimpleName().matches(".*(Context|Config|Rules)|World|Captures")))
            || type.equals(Settings.class)
            || type.isAnnotationPresent(FunctionalInterface.class);
    return field.getDeclaringClass().isRecord()
        || (Modifier.isFinal(field.getModifiers()) && isPart);
  }

  private static Set<String> savedNamesOf(Class<?> owner) throws ClassNotFoundException {
    String apart = RECORDS.get(owner.getSimpleName());
    Class<?> holder =
        apart == null
            ? Objects.requireNonNullElse(owner.getEnclosingClass(), owner)
            : Class.forName(INTERNAL + apart);
    return Stream.concat(Stream.of(holder), Stream.of(holder.getDeclaredClasses()))
        .filter(
            each -> each.isRecord() && (apart != null || each.getSimpleName().startsWith("Saved")))
        .flatMap(each -> Stream.of(each.getRecordComponents()))
        .map(RecordComponent::getName)
        .collect(Collectors.toSet());
  }
}
