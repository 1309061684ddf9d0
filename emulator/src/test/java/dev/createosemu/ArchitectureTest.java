package dev.createosemu;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String[] SIMULATED = {
    "..internal.platform..", "..internal.guest..", "..internal.resources.."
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
    String[] layers = {"cli", "http", "control", "platform", "guest", "resources", "time"};
    var rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String layer : layers) {
      rule = rule.layer(layer).definedBy("dev.createosemu.internal." + layer + "..");
    }
    rule = rule.whereLayer("cli").mayNotBeAccessedByAnyLayer();
    for (int i = 1; i < layers.length; i++) {
      rule = rule.whereLayer(layers[i]).mayOnlyBeAccessedByLayers(Arrays.copyOf(layers, i));
    }
    rule.check(CLASSES);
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
}
