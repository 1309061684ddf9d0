package dev.createosemu.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxState;
import dev.createosemu.Settings;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InjectionTest {
  @Retention(RetentionPolicy.RUNTIME)
  @CreateOsEmulator(clock = ClockMode.MANUAL, seed = 3)
  @interface Frozen {}

  @Frozen
  abstract static class Base {
    Emulator inherited;
  }

  @Nested
  class UnderAComposedAnnotationOnASuperclass extends Base {
    @ParameterizedTest
    @ValueSource(strings = {"a", "b"})
    void eachInvocationHasItsOwnWorldInEveryPlace(String name, Emulator emulator) {
      emulator.add(SandboxSpec.running().withName(name));

      assertThat(inherited).isSameAs(emulator);
      assertThat(emulator.seed()).isEqualTo(3);
      assertThat(emulator.sandboxes()).hasSize(1);
    }

    @Test
    @CreateOsEmulator(seed = 4)
    void methodChangesOnlyWhatItGives(Emulator emulator) {
      assertThat(emulator.seed()).isEqualTo(4);
      assertThat(emulator.clock().mode()).isEqualTo(ClockMode.MANUAL);
    }

    @Nested
    class Inside {
      @Test
      void fieldOfTheOuterInstanceIsFilled(Emulator emulator) {
        assertThat(inherited).isSameAs(emulator);
      }
    }
  }

  @Nested
  @CreateOsEmulator
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  class WithOneInstanceForAllTests {
    private Emulator emulator;

    @RepeatedTest(2)
    void fieldIsFilledAnewForEachTest() {
      emulator.add(SandboxSpec.running());

      assertThat(emulator.sandboxes()).hasSize(1);
    }
  }

  @Nested
  @CreateOsEmulator(perClass = true)
  class WithOneWorldForTheClass {
    private static Emulator shared;

    @BeforeAll
    static void arrangeOnce() {
      shared.add(SandboxSpec.running());
    }

    @AfterAll
    static void everyTestAddedToIt(Emulator emulator) {
      assertThat(emulator.sandboxes()).hasSize(4);
    }

    @RepeatedTest(2)
    void testsShareIt(Emulator emulator) {
      assertThat(emulator.add(SandboxSpec.running()).state()).isIn(shared.sandboxes());
    }

    @Nested
    class Inside {
      @Test
      void nestedTestsShareItToo(Emulator emulator) {
        assertThat(emulator.add(SandboxSpec.running()).state()).isIn(shared.sandboxes());
      }
    }
  }

  @Test
  @CreateOsEmulator(config = "classpath:world.yaml", seed = 6)
  void attributesWinOverTheConfigFile(Emulator emulator) {
    assertThat(emulator.seed()).isEqualTo(6);
    assertThat(emulator.sandboxes().get(0).id()).startsWith("sb-");
  }

  @Test
  @CreateOsEmulator(config = "src/test/resources/world.yaml")
  void configFileCanBeAPath(Emulator emulator) {
    assertThat(emulator.seed()).isEqualTo(5);
  }

  @Nested
  class Registered {
    @RegisterExtension
    static final CreateOsExtension EXTENSION =
        CreateOsExtension.perTest(Settings.builder().sandboxes(SandboxSpec.running()).build());

    private final URI fromAnInitializer = EXTENSION.baseUri();

    @RepeatedTest(2)
    void takesAnySettings(Emulator emulator) {
      emulator.add(SandboxSpec.running());

      assertThat(emulator.sandboxes()).hasSize(2);
      assertThat(EXTENSION.emulator()).isSameAs(emulator);
      assertThat(fromAnInitializer).isEqualTo(emulator.baseUri());
      assertThat(CompletableFuture.supplyAsync(EXTENSION::emulator).join()).isSameAs(emulator);
    }

    @BeforeAll
    @AfterAll
    static void hasNoneOutsideATest() {
      assertThatIllegalStateException()
          .isThrownBy(EXTENSION::baseUri)
          .withMessageContaining("stableUrl");
    }
  }

  @Nested
  class RegisteredInAnInstanceField {
    @RegisterExtension
    final CreateOsExtension extension = CreateOsExtension.perTest(Settings.defaults());

    @Test
    void knowsTheTestsEmulator(Emulator emulator) {
      assertThat(extension.baseUri()).isEqualTo(emulator.baseUri());
    }
  }

  @Nested
  class RegisteredForTheClass {
    @RegisterExtension
    static final CreateOsExtension EXTENSION = CreateOsExtension.perClass(Settings.defaults());

    private static Emulator shared;

    @RepeatedTest(2)
    void testsShareIt(Emulator emulator) {
      assertThat(emulator).isSameAs(shared).isSameAs(EXTENSION.emulator());
    }

    @BeforeAll
    @AfterAll
    static void isThereAroundTheTests() {
      assertThat(EXTENSION.emulator()).isSameAs(shared);
    }

    static Stream<String> sandboxIds(Emulator emulator) {
      return Stream.of(emulator.add(SandboxSpec.running()).id());
    }

    @ParameterizedTest
    @MethodSource("sandboxIds")
    void factoryOfArgumentsSharesItToo(String id) {
      assertThat(shared.sandboxes()).extracting(SandboxState::id).contains(id);
    }
  }

  @Nested
  class WithAStableUrl {
    @RegisterExtension static final CreateOsExtension EXTENSION = CreateOsExtension.stableUrl();
    private static final URI KNOWN_EARLY = EXTENSION.baseUri();

    WithAStableUrl(Emulator emulator) {
      emulator.add(SandboxSpec.running());
    }

    @RepeatedTest(2)
    void urlStaysAndTheWorldIsNewFromTheConstructorOn(Emulator emulator) {

      assertThat(emulator.baseUri()).isEqualTo(KNOWN_EARLY);
      assertThat(emulator.sandboxes()).hasSize(1);
    }
  }
}
