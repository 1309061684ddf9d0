package dev.createosemu.testcontainers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Compares the public signatures of each artifact with those under {@code spec/java-api}. It is in
 * this module because that is built last, and sees all three.
 *
 * <p>The released lists pin what the manual of the last release has its users call. They leave out
 * the constructors of records that only the emulator makes, so that a result can gain a field.
 */
class ReleasedApiTest {
  private static final Path LISTS = Path.of(System.getProperty("project.root"), "spec", "java-api");

  @ParameterizedTest
  @CsvSource({
    "createos-emulator, dev.createosemu.Emulator",
    "createos-emulator-junit, dev.createosemu.junit.CreateOsEmulator",
    "createos-emulator-testcontainers, dev.createosemu.testcontainers.CreateOsContainer"
  })
  void releasedSignaturesRemainAndNewOnesAreListed(String artifact, Class<?> member)
      throws IOException {
    NavigableSet<String> present = signaturesBeside(member);
    List<String> released = Files.readAllLines(LISTS.resolve(artifact + ".released.txt"));
    assertThat(released).isNotEmpty();
    assertThat(released)
        .filteredOn(line -> !present.contains(line))
        .as("gone or changed")
        .isEmpty();

    released.forEach(present::remove);
    Path unpinned = LISTS.resolve(artifact + ".unpinned.txt");
    if (System.getProperty("update") != null) {
      Files.write(unpinned, present);
    }
    assertThat(present)
        .as("signatures that are not pinned; run this test with -Dupdate to list them")
        .containsExactlyElementsOf(Files.readAllLines(unpinned));
  }

  static NavigableSet<String> signaturesBeside(Class<?> member) {
    NavigableSet<String> lines = new TreeSet<>();
    ReflectionSupport.findAllClassesInPackage(
            member.getPackageName(),
            type ->
                type.getProtectionDomain()
                        .getCodeSource()
                        .equals(member.getProtectionDomain().getCodeSource())
                    && isVisible(type),
            name -> name.matches(Pattern.quote(member.getPackageName()) + "\\.[^.]+"))
        .forEach(type -> describe(type, lines));
    return lines;
  }

  private static void describe(Class<?> type, Set<String> lines) {
    String start = type.getName() + ": ";
    lines.add(start + modifiers(type.getModifiers()) + (type.isRecord() ? " record" : ""));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .map(Type::getTypeName)
        .forEach(name -> lines.add(start + "is a " + name));
    List<String> members = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        members.add(field.toGenericString());
      }
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor.getModifiers())) {
        members.add(constructor.toGenericString());
      }
    }
    for (Method method : type.getDeclaredMethods()) {
      if (isVisible(method.getModifiers()) && !method.isSynthetic()) {
        members.add(
            method.toGenericString() + (method.getDefaultValue() == null ? "" : " has a default"));
      }
    }
    members.forEach(
        text ->
            lines.add(
                start
                    + text.replace(" " + type.getName() + ".", " ").replace("synchronized ", "")));
  }

  private static String modifiers(int bits) {
    return Modifier.toString(bits & ~Modifier.STATIC);
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
