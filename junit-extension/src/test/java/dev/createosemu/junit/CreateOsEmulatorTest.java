package dev.createosemu.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.Revision;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

@CreateOsEmulator
class CreateOsEmulatorTest {
  private static final List<Emulator> SEEN = new ArrayList<>();

  private final Emulator fromConstructor;
  private Emulator fromSetUp;

  CreateOsEmulatorTest(Emulator emulator) {
    fromConstructor = emulator;
  }

  @BeforeEach
  void remember(Emulator emulator) {
    fromSetUp = emulator;
    SEEN.add(emulator);
  }

  @AfterAll
  static void everyEmulatorWasDistinctAndIsClosed() {
    assertThat(SEEN).isNotEmpty().doesNotHaveDuplicates();
    SEEN.forEach(each -> assertThatIllegalStateException().isThrownBy(each.clock()::now));
  }

  @RepeatedTest(2)
  void oneTestSeesOneEmulatorOnTheAutoClock(Emulator emulator) {
    assertThat(emulator).isSameAs(fromConstructor).isSameAs(fromSetUp);
    assertThat(emulator.clock().mode()).isEqualTo(ClockMode.AUTO);
  }

  @Test
  @CreateOsEmulator(revision = Revision.V2026_11)
  void annotationOnTheMethodChoosesTheRevision(Emulator emulator) throws Exception {
    var request = HttpRequest.newBuilder(emulator.baseUri().resolve("/v1/rootfs")).build();

    assertThat(HttpClient.newHttpClient().send(request, BodyHandlers.ofString()).body())
        .contains("\"default\":\"alpine:3.20\"");
  }

  @Nested
  @CreateOsEmulator(clock = ClockMode.MANUAL)
  class WithItsOwnAnnotation {
    @Test
    @CreateOsEmulator(clock = ClockMode.MANUAL, clockStart = "2027-01-01T01:00:00+01:00")
    void worldBeginsWhenTheAnnotationSays(Emulator emulator) {
      assertThat(emulator.clock().now()).isEqualTo("2027-01-01T00:00:00Z");
    }

    @Test
    void nestedClassOverridesTheOuterOne(Emulator emulator) {
      assertThat(emulator.clock().mode()).isEqualTo(ClockMode.MANUAL);
    }
  }
}
