package dev.createosemu.internal.simulated.commands.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Budget;
import dev.createosemu.internal.simulated.TestGuest;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EndlessInputTest {
  @AutoClose
  private final TestGuest guest =
      new TestGuest(Map.of(Budget.STEPS, 200_000L, Budget.MEMORY_BYTES, 1L << 20));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "awk 'BEGIN { while (1) ; }'",
        "awk 'function f() { f() } BEGIN { f() }'",
        "awk 'BEGIN { s = \"a\"; while (1) s = s s }'",
        "awk 'BEGIN { for (i = 0; ; i++) a[i] = i }'",
        "awk 'BEGIN { printf \"%999999999s\", 1 }'",
        "echo | sed ':a; ba'",
        "echo a | sed ':a; s/.*/&&/; ba'",
        "jq -n 'def f: f; f'",
        "jq -n '[range(1e12)]'",
        "jq -n '\"a\" * 1e10'",
        "jq -n 'reduce range(99) as $i (\"a\"; . + .)'",
        "yes | sort",
        "yes | tac",
        "grep x /dev/zero",
        "yes > file"
      })
  void runawayCommandEndsAtABudget(String script) {
    assertThat(guest.bash(script).stderr()).contains("stopped at the limit budgets.");
  }

  @Test
  void tailFollowsAFileAsItGrows() {
    String script = "echo a > f; { sleep 5; echo b >> f; } & timeout 9 tail -f f";

    assertThat(guest.bash(script).stdout()).isEqualTo("a\nb\n");
  }

  @Test
  void discardedYesSpinsUntilItIsKilled() {
    assertThat(guest.bash("timeout 30 yes > /dev/null").exitCode()).isEqualTo(124);
  }
}
