package dev.createosemu.internal.simulated.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Budget;
import dev.createosemu.internal.simulated.TestGuest;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShellTest {
  private static final String WAIT_FOR_PORT =
      "timeout 3 bash -c 'until (echo > /dev/tcp/127.0.0.1/80) 2>/dev/null; do sleep 0.25; done'";

  private final TestGuest guest = new TestGuest();

  @AfterEach
  void close() {
    guest.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while :; do :; done",
        "f() { f; }; f",
        "f() { echo $(f); }; f",
        "x='eval $x'; eval $x",
        "x=x; echo $((x))",
        "x=$(yes)",
        "x=a; while :; do x=$x$x; done",
        "while :; do x+=abcdefgh; [[ -v x ]]; done",
        "x=a; while :; do x+=$x; done",
        "a=(1); while :; do a+=(${a[@]}); done",
        "echo {1..99999999999}",
        "printf %999999999s",
        "read x </dev/zero",
        ":() { : | : & }; :"
      })
  void runawayScriptEndsAtABudget(String script) {
    try (var small = new TestGuest(Map.of(Budget.STEPS, 500_000L, Budget.MEMORY_BYTES, 1L << 20))) {
      assertThat(small.bash(script).stderr()).contains("stopped at the limit budgets.");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"( ", "{ ", "$(", "${x:-", "if ", "! "})
  void deepNestingEndsAtTheDepthBudget(String opener) {
    assertThat(guest.bash(opener.repeat(5000)).stderr()).contains("budgets.depth");
  }

  @ParameterizedTest
  @ValueSource(strings = {"coproc cat", "set -o posix", "history", "ulimit -t 1", "trap : CHLD"})
  void unsupportedConstructFailsAndSaysSo(String script) {
    var result = guest.bash(script);

    assertThat(result.stderr()).contains("not supported by the emulator");
    assertThat(result.exitCode()).isNotZero();
  }

  @Test
  void longLoopFitsTheBudget() {
    assertThat(guest.bash("for ((i=0; i<1000000; i++)); do :; done; echo $i").stdout())
        .isEqualTo("1000000\n");
  }

  @Test
  void redirectedEndOfABackgroundChainHoldsOutputOpenOnlyInBash() {
    String script = "true && nohup sleep 9 >log 2>&1 &";

    assertThat(guest.run("sh", "-c", script).elapsed()).isZero();
    assertThat(guest.bash(script).elapsed()).isEqualTo(Duration.ofSeconds(9));
    assertThat(guest.bash("{ sleep 9; :; } >log 2>&1 &").elapsed()).isZero();
  }

  @Test
  void waitForPortSucceedsOnlyOnceSomethingListens() {
    assertThat(guest.bash(WAIT_FOR_PORT).exitCode()).isEqualTo(124);

    guest.bash("sleep 60 >/dev/null 2>&1 &");
    guest.inside(kernel -> kernel.processes().get(0).fds().listen(80));
    assertThat(guest.bash(WAIT_FOR_PORT).exitCode()).isZero();
  }

  @Test
  void secondsFollowTheSimulatedClock() {
    assertThat(guest.bash("sleep 90; echo $SECONDS $EPOCHSECONDS").stdout())
        .isEqualTo("90 " + (TestGuest.START.getEpochSecond() + 90) + "\n");
  }

  @Test
  void loginShellReadsTheProfileInSilence() {
    var result = guest.run("bash", "-lc", "echo $LANG");

    assertThat(result.stdout() + result.stderr()).isEqualTo("C.UTF-8\n");
  }
}
