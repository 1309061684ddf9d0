package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import dev.createosemu.internal.shared.JUnitSupport;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Does what the nearest {@link CreateOsEmulator} says. */
final class AnnotationExtension extends EmulatorExtension {
  private static final String CLASS_PATH = "classpath:";

  @Override
  Optional<Lease> leaseFor(ExtensionContext context) {
    ExtensionContext bearer = context;
    while (annotationOf(bearer).isEmpty() || inheritsInvocation(bearer)) {
      bearer = bearer.getParent().orElseThrow();
    }
    CreateOsEmulator annotation = annotationOf(bearer).orElseThrow();
    if (annotation.perClass() && bearer.getTestMethod().isPresent()) {
      throw new ExtensionConfigurationException(
          "perClass belongs on a class, but is on " + bearer.getRequiredTestMethod());
    }
    if (!annotation.perClass() && !isOneTest(context)) {
      return Optional.empty();
    }

    ClassLoader loader = context.getRequiredTestClass().getClassLoader();
    ExtensionContext owner = annotation.perClass() ? bearer : context;
    List<CreateOsEmulator> around = annotationsAround(bearer);
    return Optional.of(
        new Lease(
            owner,
            () -> Emulator.start(Recordings.apply(settings(around, loader), around, owner)),
            emulator -> Recordings.close(emulator, around, owner)));
  }

  /** One run of a parameterized class or test has the same element as the whole. */
  private static boolean inheritsInvocation(ExtensionContext context) {
    return context.getParent().flatMap(ExtensionContext::getElement).equals(context.getElement());
  }

  private static Optional<CreateOsEmulator> annotationOf(ExtensionContext context) {
    return AnnotationSupport.findAnnotation(context.getElement(), CreateOsEmulator.class);
  }

  /** Returns those of enclosing classes and superclasses too, the farthest first. */
  private static List<CreateOsEmulator> annotationsAround(ExtensionContext context) {
    List<CreateOsEmulator> all =
        new ArrayList<>(
            context.getParent().map(AnnotationExtension::annotationsAround).orElse(List.of()));
    int ownStart = all.size();
    AnnotatedElement element = context.getElement().orElse(null);
    for (;
        element != null;
        element = element instanceof Class<?> type ? type.getSuperclass() : null) {
      AnnotationSupport.findAnnotation(element, CreateOsEmulator.class)
          .ifPresent(found -> all.add(ownStart, found));
    }
    return all;
  }

  private static Settings settings(List<CreateOsEmulator> annotations, ClassLoader loader) {
    String config =
        annotations.stream()
            .map(CreateOsEmulator::config)
            .reduce("", (far, near) -> near.isEmpty() ? far : near);
    Settings base = Settings.defaults();
    return withAttributes(config.isEmpty() ? base : configOver(base, config, loader), annotations);
  }

  private static Settings withAttributes(Settings base, List<CreateOsEmulator> annotations) {
    Settings.Builder settings = base.toBuilder();
    for (CreateOsEmulator annotation : annotations) {
      apply("revision", List.of(annotation.revision()), settings::revision);
      apply("clock", List.of(annotation.clock()), settings::clockMode);
      apply(
          "clockStart", List.of(annotation.clockStart()), text -> settings.clockStart(time(text)));
      apply("seed", Arrays.stream(annotation.seed()).boxed().toList(), settings::seed);
      apply("runtime", List.of(annotation.runtime()), settings::runtime);
      apply("plan", List.of(annotation.plan()), settings::plan);
    }
    return settings.build();
  }

  private static <T> void apply(String name, List<T> values, Consumer<T> setter) {
    if (values.size() > 1) {
      throw new ExtensionConfigurationException(
          "@CreateOsEmulator takes one " + name + ", but was given " + values);
    }
    values.forEach(setter);
  }

  private static Instant time(String text) {
    try {
      return OffsetDateTime.parse(text).toInstant();
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          "clockStart must be a time such as 2026-06-28T12:00:00Z, but was \"" + text + "\"", e);
    }
  }

  private static Settings configOver(Settings base, String config, ClassLoader loader) {
    if (!config.startsWith(CLASS_PATH)) {
      return JUnitSupport.configOver(base, Path.of(config));
    }
    try (InputStream in =
        loader.getResourceAsStream(config.substring(CLASS_PATH.length()).replaceFirst("^/", ""))) {
      if (in == null) {
        throw new IllegalArgumentException(config + ": no such resource");
      }
      return JUnitSupport.configOver(base, config, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(config + ": cannot be read", e);
    }
  }
}
