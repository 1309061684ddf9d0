package dev.createosemu.internal.simulated.commands.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.simulated.TestGuest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccountToolsTest {
  private final TestGuest guest = new TestGuest();

  @AfterEach
  void close() {
    guest.close();
  }

  @Test
  void furtherGroupsGrantAccessAfterSu() {
    var result =
        guest.bash(
            """
            groupadd crew; useradd -G crew member; useradd other; install -d -g crew -m 770 /srv/d
            su member -c 'touch /srv/d/f && chgrp crew /srv/d/f'; su other -c 'touch /srv/d/g'
            stat -c '%n %U %G' /srv/d/*
            """);

    assertThat(result.stdout()).isEqualTo("/srv/d/f member crew\n");
  }

  @Test
  void useraddMakesAnAccountWithItsGroupAndHome() {
    var result =
        guest.bash(
            """
            groupadd -r crew && useradd -m -s /bin/bash -G crew app
            getent passwd app; id app; stat -c '%U %a' /home/app
            """);

    assertThat(result.stdout())
        .isEqualTo(
            """
            app:x:1001:1001::/home/app:/bin/bash
            uid=1001(app) gid=1001(app) groups=1001(app),998(crew)
            app 750
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "useradd ubuntu, 9",
    "useradd -u 1000 app, 4",
    "useradd -G nosuch app, 6",
    "useradd a:b, 3",
    "groupadd root, 9",
    "groupadd -f root, 0",
    "runuser -u ubuntu -- useradd app, 1"
  })
  void aRefusedAccountChangesNothing(String script, int exitCode) {
    String before = guest.bash("cat /etc/passwd /etc/group").stdout();

    assertThat(guest.bash(script).exitCode()).isEqualTo(exitCode);
    assertThat(guest.bash("cat /etc/passwd /etc/group").stdout()).isEqualTo(before);
  }

  @Test
  void suKeepsTheDirectoryAndVariablesUnlessItLogsIn() {
    var result =
        guest.bash(
            """
            export KEPT=yes
            su ubuntu -c 'echo $(whoami) $HOME $PWD $KEPT'
            su - ubuntu -c 'echo $USER $HOME $PWD $KEPT; exit 3'
            """);

    assertThat(result.stdout())
        .isEqualTo("ubuntu /home/ubuntu /tmp/work yes\nubuntu /home/ubuntu /home/ubuntu\n");
    assertThat(result.exitCode()).isEqualTo(3);
  }

  @Test
  void onlyRootMayBecomeAnotherUser() {
    var result = guest.bash("runuser -u ubuntu -- su -c whoami");

    assertThat(result.stderr()).isEqualTo("su: Authentication failure\n");
    assertThat(result.exitCode()).isEqualTo(1);
  }

  @Test
  void anAccountWithoutAShellNeedsOneNamed() {
    assertThat(guest.bash("su nobody -c id; su -s /bin/sh nobody -c whoami").stdout())
        .isEqualTo("This account is currently not available.\nnobody\n");
  }
}
