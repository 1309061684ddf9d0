package dev.createosemu.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final String[] SIMULATED = {
    "..internal.platform..",
    "..internal.simulated..",
    "..internal.resources..",
    "..internal.desktop..",
    "..internal.machine.."
  };

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPath(
              Path.of(
                  URI.create(
                      Emulator.class
                          .getProtectionDomain()
                          .getCodeSource()
                          .getLocation()
                          .toString())));

  @Test
  void dependenciesPointOneWay() {
    String[] layers = {
      "shared", "cli", "http", "control", "platform", "machine", "resources", "time"
    };
    for (int i = 1; i < layers.length; i++) {
      noClasses()
          .that()
          .resideInAPackage(inside(layers[i]))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(inside(Arrays.copyOf(layers, i)))
          .check(CLASSES);
    }
    noClasses()
        .that()
        .resideInAnyPackage(
            inside("simulated", "docker", "config", "desktop", "storage", "text", "tls", "wire"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(inside("shared", "cli", "http", "control", "platform"))
        .check(CLASSES);
  }

  /** Their sources are read, because they are built after this module. */
  @ParameterizedTest
  @ValueSource(strings = {"junit-extension", "testcontainers-module"})
  void otherModulesUseOnlyTheSharedPackage(String module) throws IOException {
    try (Stream<Path> files =
        Files.walk(Path.of(System.getProperty("project.root"), module, "src", "main", "java"))) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Files.readAllLines(file))
                      .as("%s", file)
                      .filteredOn(
                          line -> line.matches(".*createosemu\\.internal\\.(?!shared\\.).*"))
                      .isEmpty());
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.createosemu.internal.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void oneClassNamesTheBackEnds() {
    for (String backEnd : List.of("simulated", "docker")) {
      noClasses()
          .that()
          .resideOutsideOfPackage(inside(backEnd))
          .and()
          .doNotHaveSimpleName("Runtimes")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(inside(backEnd))
          .check(CLASSES);
    }
  }

  @Test
  void noInternalClassHasThePublicOnesName() {
    Map<Boolean, Set<String>> byBeingInternal =
        CLASSES.stream()
            .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"))
            .collect(
                Collectors.partitioningBy(
                    type -> type.getName().contains(".internal."),
                    Collectors.mapping(type -> type.getSimpleName(), Collectors.toSet())));

    assertThat(byBeingInternal.get(true)).doesNotContainAnyElementsOf(byBeingInternal.get(false));
  }

  @Test
  void onlyTheFactoryMethodsReachFromThePublicTypesIntoTheInternalOnes() {
    noClasses()
        .that()
        .resideInAPackage("dev.createosemu")
        .and()
        .doNotBelongToAnyOf(Emulator.class, Settings.class)
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("dev.createosemu", "java..", "javax.net.ssl", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void onlyTheServerKnowsJavalinAndJetty() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.http.server..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.javalin..", "org.eclipse.jetty..", "jakarta..")
        .check(CLASSES);
  }

  @Test
  void thePlatformKnowsNoJson() {
    noClasses()
        .that()
        .resideInAPackage("..internal.platform..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml..")
        .check(CLASSES);
  }

  @Test
  void nothingSimulatedReadsTheSystemClockOrTouchesTheHost() {
    noClasses()
        .that()
        .resideInAnyPackage(SIMULATED)
        .should()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "getenv")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(lang\\.(Thread|ProcessBuilder)|io\\.File\\w*|nio\\.file\\.Files"
                + "|net\\.(\\w*Socket|InetAddress|URL|http\\..*))")
        .check(CLASSES);
  }

  @Test
  void noStaticFieldIsReassigned() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }

  private static String inside(String name) {
    return "dev.createosemu.internal." + name + "..";
  }

  private static String[] inside(String... names) {
    return Stream.of(names).map(ArchitectureTest::inside).toArray(String[]::new);
  }
}
