package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import dev.createosemu.junit.CreateOsEmulator;
import dev.createosemu.junit.CreateOsExtension;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way of getting an emulator, on whichever JUnit the build is given. */
class InjectionTest {
  @Nested
  @CreateOsEmulator
  class Annotated {
    private Emulator field;

    @ParameterizedTest
    @ValueSource(strings = {"a", "b"})
    void fieldHoldsEachTestsOwn(String name, Emulator emulator) {
      assertSame(emulator, field);
      emulator.add(SandboxSpec.running().withName(name));
      assertEquals(1, emulator.sandboxes().size());
    }
  }

  @Nested
  class PerTest {
    @RegisterExtension
    static final CreateOsExtension CREATE_OS =
        CreateOsExtension.perTest(Settings.builder().sandboxes(SandboxSpec.running()).build());

    @RepeatedTest(2)
    void startsWithOneSandbox() {
      assertEquals(1, CREATE_OS.emulator().sandboxes().size());
      CREATE_OS.emulator().add(SandboxSpec.running());
    }
  }

  @Nested
  class PerClass {
    @RegisterExtension
    static final CreateOsExtension CREATE_OS = CreateOsExtension.perClass(Settings.defaults());

    private static Emulator shared;

    @RepeatedTest(2)
    void testsShareOne() {
      assertSame(shared, CREATE_OS.emulator());
    }
  }

  @Nested
  class StableUrl {
    @RegisterExtension static final CreateOsExtension CREATE_OS = CreateOsExtension.stableUrl();

    @RepeatedTest(2)
    void worldIsNewForEachTest(Emulator emulator) {
      CREATE_OS.emulator().add(SandboxSpec.running());
      assertEquals(1, emulator.sandboxes().size());
    }
  }
}
