package dev.createosemu.internal.simulated.commands.pattern.rg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.simulated.TestGuest;
import dev.createosemu.testing.Api;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What {@code spec/shell/rg.cases} cannot record: terminals, gaps, and what is new in version 14.
 */
class RipgrepTest {
  @AutoClose private final TestGuest guest = new TestGuest();

  @Test
  void execWithoutInputSearchesTheDirectory() {
    try (var api = new Api()) {
      Api.Box box = api.create("");
      box.upload("/workspace/f", "hit in file\n");
      String withInput =
          "{'cmd':'sh','args':['-c','cd /workspace; rg hit'],'stdin':'hit in input'}";

      assertThat(box.stdout("cd /workspace; [ -c /dev/stdin ] && rg hit"))
          .isEqualTo("f:hit in file\n");
      assertThat(box.call("POST /exec", withInput).data().at("/result/stdout").asText())
          .isEqualTo("hit in input\n");
    }
  }

  @Test
  void terminalGetsHeadingsNumbersAndColors() {
    guest.write("f", "a hit\n");

    assertThat(guest.openTerminal("sh", "-c", "rg hit; echo hit | NO_COLOR=1 rg hit").type(""))
        .isEqualTo(
            """
            \033[0m\033[35mf\033[0m\r
            \033[0m\033[32m1\033[0m:a \033[0m\033[1m\033[31mhit\033[0m\r
            hit\r
            """);
  }

  @Test
  void sortsAllFilesByTime() {
    guest.bash("mkdir a; touch -d 2020-01-03 a/z; touch -d 2020-01-01 a/y; touch -d 2020-01-02 b");

    assertThat(guest.bash("rg --files --sortr=modified; rg --files --sort modified").stdout())
        .isEqualTo("a/z\nb\na/y\na/y\nb\na/z\n");
  }

  @Test
  void afterAndBeforeOverrideOnlyTheirSideOfTheContext() {
    assertThat(guest.bash("seq 9 | rg -A2 -C1 5").stdout()).isEqualTo("4\n5\n6\n7\n");
  }

  @Test
  void takesWordEdgesAndEscapedPunctuation() {
    assertThat(guest.bash("echo 'concat cat/x' | rg -ob '\\<cat\\>\\/'").stdout())
        .isEqualTo("7:cat/\n");
  }

  @Test
  void namesAFileThatItCannotRead() {
    guest.bash("mkdir -m 700 closed; echo hit | tee open secret; chmod 600 secret");

    TestGuest.Result result = guest.bash("su nobody -s /bin/sh -c 'rg hit . missing'");

    assertThat(result.stdout()).isEqualTo("./open:hit\n");
    assertThat(result.stderr())
        .isEqualTo(
            """
            rg: ./closed: Permission denied (os error 13)
            rg: ./secret: Permission denied (os error 13)
            rg: missing: No such file or directory (os error 2)
            """);
    assertThat(result.exitCode()).isEqualTo(2);
  }

  @Test
  void nestedRepeatsDoNotPassTheBudget() {
    guest.write("f", "word ".repeat(2000));

    assertThat(guest.run("rg", "(\\w+\\s*)+:", "f").exitCode()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rg -U a f",
        "rg -r x a f",
        "rg --stats a f",
        "rg -t fortran a .",
        "rg --sort created a .",
        "rg '(?x) a' f",
        "rg '[a&&b]' f",
        "rg '\\p{Greek}' f",
        "rg --json -q a f",
        "printf 'a\\0' | rg --json a",
        "printf '\\377\\376a\\0' >g; rg a g",
        "RIPGREP_CONFIG_PATH=f rg a f"
      })
  void theRestIsAGap(String script) {
    guest.write("f", "a\n");

    var job = guest.openTerminal("bash", "-c", script).tree();

    assertThat(job.gaps()).hasSize(1);
    assertThat(job.leader().exitStatus().code()).isEqualTo(2);
  }
}
