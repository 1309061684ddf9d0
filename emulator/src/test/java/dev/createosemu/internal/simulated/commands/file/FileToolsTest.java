package dev.createosemu.internal.simulated.commands.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.simulated.TestGuest;
import dev.createosemu.internal.text.Bytes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileToolsTest {
  private final TestGuest guest = new TestGuest();

  @AfterEach
  void close() {
    guest.close();
  }

  @Test
  void lsShowsTheTimeOfDayForRecentFiles() {
    assertThat(guest.bash("mkdir d; touch -d '1 year ago' old; ls -l").stdout())
        .isEqualTo(
            """
            total 4
            drwxr-xr-x 2 root root 4096 Jun 28 12:00 d
            -rw-r--r-- 1 root root    0 Jun 28  2025 old
            """);
  }

  @Test
  void lsUsesColumnsOnATerminal() {
    guest.bash("touch a b 'c d'");

    assertThat(guest.openTerminal("ls").type("")).isEqualTo("a  b  'c d'\r\n");
  }

  @Test
  void statShowsEverythingWithoutAFormat() {
    assertThat(guest.bash("echo hi > f; stat f").stdout())
        .startsWith(
            "  File: f\n  Size: 3         \tBlocks: 8          IO Block: 4096   regular file\n")
        .contains("Access: (0644/-rw-r--r--)  Uid: (    0/    root)   Gid: (    0/    root)\n")
        .contains("Modify: 2026-06-28 12:00:00.000000000 +0000\n");
  }

  @Test
  void treeDrawsADirectory() {
    var result = guest.bash("mkdir -p a/b skip; touch a/b/f a/g .h; ln -s a/g l; tree -I 'sk*'");

    assertThat(result.stdout())
        .isEqualTo(
            """
            .
            |-- a
            |   |-- b
            |   |   `-- f
            |   `-- g
            `-- l -> a/g

            3 directories, 3 files
            """);
  }

  @Test
  void treeUsesBoxCharactersInAUtf8Locale() {
    var result = guest.bash("mkdir -p a/b; LANG=C.UTF-8 tree -L 1 --noreport");

    assertThat(Bytes.toText(result.stdout())).isEqualTo(".\n└── a\n");
  }

  @Test
  void rmSparesTheRoot() {
    var result = guest.bash("rm -rf /; ls /bin/ls");

    assertThat(result.stderr()).startsWith("rm: it is dangerous to operate recursively on '/'");
    assertThat(result.stdout()).isEqualTo("/bin/ls\n");
  }

  @Test
  void anotherUserIsRefused() {
    var result =
        guest.bash(
            """
            mkdir d; mkdir -m 700 secret; touch d/f
            su ubuntu -c 'rm -r d; ls secret; chmod 777 d; cp d/f d/g; find secret'
            """);

    assertThat(result.stderr())
        .isEqualTo(
            """
            rm: cannot remove 'd/f': Permission denied
            ls: cannot open directory 'secret': Permission denied
            chmod: changing permissions of 'd': Operation not permitted
            cp: cannot create regular file 'd/g': Permission denied
            find: 'secret': Permission denied
            """);
  }

  @Test
  void aLoopOfLinksIsReported() {
    var result = guest.bash("mkdir d; ln -s .. d/up; find -L .");

    assertThat(result.stderr()).contains("File system loop detected");
    assertThat(result.exitCode()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ls -u",
        "cp --backup a b",
        "touch -a f",
        "stat -c %C .",
        "find . -atime 1",
        "find . -printf %A@",
        "dd conv=swab",
        "df -i",
        "tar cjf a.tbz .",
        "tar caf a.tar.xz .",
        "printf BZh9 > a; tar xf a",
        "zip -e a .",
        "gzip -l a"
      })
  void whatIsNotSupportedFailsAndSaysSo(String script) {
    var result = guest.bash(script);

    assertThat(result.stderr()).contains("not supported by the emulator");
    assertThat(result.exitCode()).isNotZero();
  }
}
