package dev.createosemu.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import example.Client;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The nested classes are examples that fail. Only the tests here run them. */
class MisuseTest {
  static Stream<Arguments> mistakes() {
    return Stream.of(
        arguments(StaticField.class, "share one for the class with perClass"),
        arguments(FactoryOfItsOwnWorld.class, "no Emulator for static"),
        arguments(FactoryOnAStableUrl.class, "no Emulator for static"),
        arguments(PerClassInAnInstanceField.class, "Make the field static"),
        arguments(StableUrlInAnInstanceField.class, "Make the field static"),
        arguments(TwoRegistrations.class, "two emulators"),
        arguments(FieldOfAnotherWorld.class, "holds the class's"),
        arguments(AssertsInAStub.class, "wrong arguments"),
        arguments(TwoSeeds.class, "takes one seed, but was given [1, 2]"),
        arguments(MissingConfig.class, "classpath:none.yaml: no such resource"),
        arguments(RacingField.class, "Take the Emulator as a parameter"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void mistakeIsNamed(Class<?> example, String advice) {
    assertThat(Runs.failuresOf(Runs.of(example))).singleElement().asString().contains(advice);
  }

  @Test
  void failureCarriesTheSeedTheRequestsAndWhatWasNotEmulated() {
    Throwable failure = Runs.failuresOf(Runs.of(Failing.class)).get(0);

    assertThat(failure.getSuppressed())
        .singleElement()
        .asString()
        .contains(
            "seed was 99",
            "#1 POST /v1/sandboxes -> 200",
            "\"exit_code\":127",
            "need of a stub:\n  npm install",
            "nearly matched:\n  npm ci\n      missed npm install: argument 1 is \"install\"");
  }

  @Test
  void failedDynamicTestCarriesTheReportToo() {
    assertThat(Runs.failuresOf(Runs.of(FailingFactory.class)).get(0).getSuppressed())
        .singleElement()
        .asString()
        .contains("seed was 99");
  }

  abstract static class OneTest {
    @Test
    void hasAnEmulator(Emulator emulator) {
      assertThat(emulator).isNotNull();
    }
  }

  @CreateOsEmulator
  static class StaticField extends OneTest {
    static Emulator emulator;
  }

  abstract static class WithAFactory {
    static Stream<String> sandboxIds(Emulator emulator) {
      return Stream.of(emulator.add(SandboxSpec.running()).id());
    }

    @ParameterizedTest
    @MethodSource("sandboxIds")
    void findsTheSandbox(String id, Emulator emulator) {
      assertThat(emulator.sandbox(id).state().arranged()).isTrue();
    }
  }

  @CreateOsEmulator
  static class FactoryOfItsOwnWorld extends WithAFactory {}

  @Execution(ExecutionMode.CONCURRENT)
  static class FactoryOnAStableUrl extends WithAFactory {
    @RegisterExtension static final CreateOsExtension EXTENSION = CreateOsExtension.stableUrl();
  }

  static class PerClassInAnInstanceField extends OneTest {
    @RegisterExtension
    final CreateOsExtension extension = CreateOsExtension.perClass(Settings.defaults());
  }

  static class StableUrlInAnInstanceField extends OneTest {
    @RegisterExtension final CreateOsExtension extension = CreateOsExtension.stableUrl();
  }

  @CreateOsEmulator(seed = {1, 2})
  static class TwoSeeds extends OneTest {}

  @CreateOsEmulator(config = "classpath:none.yaml")
  static class MissingConfig extends OneTest {}

  @CreateOsEmulator
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  @Execution(ExecutionMode.CONCURRENT)
  static class RacingField extends OneTest {
    Emulator emulator;
  }

  @CreateOsEmulator(seed = 99)
  static class Failing {
    @Test
    void installs(Emulator emulator) {
      emulator.stub(CommandStub.of("npm").withArgs("ci"));
      var client = new Client(emulator.baseUri(), emulator.apiKey());

      assertThat(client.run(client.create(), "npm install")).contains("added");
    }
  }

  @CreateOsEmulator
  static class TwoRegistrations extends OneTest {
    @RegisterExtension static final CreateOsExtension SECOND = CreateOsExtension.stableUrl();
  }

  @CreateOsEmulator(perClass = true)
  static class FieldOfAnotherWorld {
    static Emulator emulator;

    @Test
    @CreateOsEmulator
    void looksAtTheField() {
      assertThat(emulator.sandboxes()).isEmpty();
    }
  }

  @CreateOsEmulator
  static class AssertsInAStub {
    @Test
    void ignoresTheExitCode(Emulator emulator) {
      emulator.stub(
          CommandStub.of("git")
              .runs(
                  call -> {
                    assertThat(call.args()).as("wrong arguments").containsExactly("pull");
                    return 0;
                  }));
      var client = new Client(emulator.baseUri(), emulator.apiKey());

      assertThat(client.run(client.create(), "git push; echo ok")).contains("ok");
    }
  }

  @CreateOsEmulator(seed = 99)
  static class FailingFactory {
    @TestFactory
    DynamicTest expectsASandbox(Emulator emulator) {
      return DynamicTest.dynamicTest("one", () -> assertThat(emulator.sandboxes()).hasSize(1));
    }
  }
}
