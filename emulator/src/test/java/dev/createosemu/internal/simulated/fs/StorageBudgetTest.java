package dev.createosemu.internal.simulated.fs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.resources.ByteCount;
import org.junit.jupiter.api.Test;

class StorageBudgetTest {
  @Test
  void filesFromASaveCountAsAFullBudgetUntilACensus() {
    var count = new ByteCount(1 << 20);
    var budget = new StorageBudget(count);

    budget.noteUncounted();
    assertThat(count.held()).isEqualTo(1 << 20);

    budget.takeCensus();
    assertThat(count.held()).isZero();
  }
}
