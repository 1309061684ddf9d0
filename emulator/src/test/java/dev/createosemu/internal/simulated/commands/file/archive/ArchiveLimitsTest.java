package dev.createosemu.internal.simulated.commands.file.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.simulated.TestGuest;
import dev.createosemu.internal.text.Bytes;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveLimitsTest {
  private static final Map<Budget, Long> SMALL_BUDGETS =
      Map.of(Budget.STEPS, 1_000_000L, Budget.MEMORY_BYTES, 1L << 20);

  private final TestGuest guest = new TestGuest(SMALL_BUDGETS);

  @AfterEach
  void close() {
    guest.close();
  }

  @Test
  void aGzipBombEndsAtTheBudget() {
    guest.bash("head -c 8M /dev/zero | gzip > a; for i in {1..10}; do cat a a > b; mv b a; done");

    assertThat(guest.bash("zcat < a > /dev/null").stderr()).isEqualTo(messageOf(Budget.STEPS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gzip < /dev/zero > /dev/null",
        "truncate -s 1T f; tar cf /dev/null f",
        "truncate -s 1T f; tar czf a.tgz f",
        "truncate -s 1T f; zip -q a f",
        "(printf '\\037\\213\\010\\010'; yes) | zcat"
      })
  void endlessDataEndsAtTheBudget(String script) {
    assertThat(guest.bash(script).stderr()).isEqualTo(messageOf(Budget.STEPS));
  }

  @Test
  void aHugeMemberNameEndsAtTheBudget() {
    var entry = new TarArchiveEntry("././@LongLink", TarConstants.LF_GNUTYPE_LONGNAME);
    entry.setSize(1L << 30);
    byte[] header = new byte[512];
    entry.writeEntryHeader(header);
    guest.write("header", Bytes.toString(header));

    assertThat(guest.bash("cat header /dev/zero | tar t").stderr())
        .isEqualTo(messageOf(Budget.MEMORY_BYTES));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"tar xf /tmp/a.tgz", "unzip -q /tmp/a.zip", "cp /tmp/a.tgz .; gunzip a.tgz"})
  void unpackingOntoAFullDiskFails(String script) {
    guest.bash(
        "truncate -s 8M f; tar czf /tmp/a.tgz f; zip -q /tmp/a f; fallocate -l 252M /dev/shm/x");

    var result = guest.bash("cd /dev/shm; " + script);

    assertThat(result.stderr()).contains("No space left on device");
    assertThat(result.exitCode()).isNotZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tar cf a f; READ='tar xf'",
        "tar czf a f; READ='tar xf'",
        "zip -q a.z f; mv a.z a; READ='unzip -qo'"
      })
  void damageAnywhereInAnArchiveIsNoCrash(String setUp) {
    guest.bash("seq 30 > f");
    for (int at = 0; at < 300; at += 3) {
      var result =
          guest.bash(
              setUp
                  + "; printf '\\377\\200' | dd of=a bs=1 conv=notrunc seek="
                  + at
                  + "; $READ a; seq 30 > f");

      assertThat(result.stderr()).as("at %d", at).doesNotContain("crashed");
    }
  }

  private static String messageOf(Budget budget) {
    return new BudgetExceededException(budget, SMALL_BUDGETS.get(budget)).getMessage() + "\n";
  }
}
