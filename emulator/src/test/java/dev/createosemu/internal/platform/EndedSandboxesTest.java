package dev.createosemu.internal.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Budget;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxStatus;
import dev.createosemu.Settings;
import dev.createosemu.internal.control.Hosting;
import dev.createosemu.internal.control.Runtimes;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.testing.Api;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EndedSandboxesTest {
  private static final SandboxSpec DESTROYED = SandboxSpec.of(SandboxStatus.DESTROYED);

  private final World world =
      World.of(
          Api.manual()
              .budget(Budget.HISTORY_BYTES, 200_000)
              .budget(Budget.STORED_BYTES, 1 << 20)
              .autoTopUp(true)
              .maxSandboxAge(Duration.ofHours(1))
              .build(),
          Hosting.ofRoot(Settings.defaults(), new Runtimes(), gap -> {}));
  private final EndedSandboxes ended = new EndedSandboxes();

  @AfterEach
  void end() {
    world.end();
  }

  @Test
  void onlyThoseThatMayHaveChangedAreSavedAnew() {
    world.add(DESTROYED);
    String asked = world.add(DESTROYED);
    world.add(SandboxSpec.running());
    List<SavedSandboxParts> first = saveWith(ended);

    world.clock().run(() -> world.sandbox(asked));
    List<SavedSandboxParts> second = saveWith(ended);

    assertThat(second.get(0)).isSameAs(first.get(0));
    assertThat(second.get(1)).isNotSameAs(first.get(1));
    assertThat(second.get(2)).isNotSameAs(first.get(2));
  }

  @Test
  void goesOnRememberingWhileHistoryDropsTheOldest() {
    for (int i = 0; i < 200; i++) {
      world.add(DESTROYED);
    }
    List<SavedSandboxParts> first = saveWith(ended);
    long dropped = world.dropped().sandboxes();

    world.add(DESTROYED);
    List<SavedSandboxParts> second = saveWith(ended);

    assertThat(world.dropped().sandboxes()).isGreaterThan(dropped);
    assertThat(second.get(second.size() - 2)).isSameAs(first.get(first.size() - 1));
  }

  @Test
  void whatItRemembersIsWhatAFreshSaveWouldHave() {
    for (int i = 0; i < 100; i++) {
      SandboxStatus status = i % 3 == 0 ? SandboxStatus.FAILED : SandboxStatus.DESTROYED;
      world.add(SandboxSpec.of(status).withFile("/tmp/a", "x".repeat(100_000)));
      world.clock().run(() -> world.platform().sandboxes().all().get(0).meter().receive(1));
      world.clock().advance(Duration.ofSeconds(1));

      assertThat(saveWith(ended)).isEqualTo(saveWith(new EndedSandboxes()));
    }
    assertThat(world.dropped().lastFiles()).isPositive();
    assertThat(world.dropped().sandboxes()).isPositive();
  }

  private List<SavedSandboxParts> saveWith(EndedSandboxes memory) {
    return world.clock().call(() -> memory.saveAll(world.platform(), SaveMode.IN_PLACE));
  }
}
