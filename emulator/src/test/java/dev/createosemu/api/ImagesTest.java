package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImagesTest {
  @AutoClose private final Api api = new Api();

  @ParameterizedTest
  @ValueSource(strings = {"alpine:3.20", "debian:13", "desktop:1", "devbox:1", "ubuntu:26.04"})
  void everyImageHasTheStandardGroupsFilesAndPrograms(String image) {
    api.reset(settings -> settings.strictCommands(false));
    String script =
        """
        getent group sys adm www-data tty | cut -d: -f1
        grep -c PermitRootLogin /etc/ssh/sshd_config
        stat -c '%a %G' /etc/shadow
        for p in mountpoint ldd mkswap; do $p 2>&1 | cut -d';' -f1; done
        bash -lc '"$BASH" -c "ps >/dev/null && echo fine"' 2>&1
        """;

    assertThat(api.create("'rootfs':'" + image + "'").stdout(script))
        .isEqualTo(
            """
            sys
            adm
            www-data
            tty
            1
            640 shadow
            mountpoint: not emulated
            ldd: not emulated
            mkswap: not emulated
            fine
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          alpine:3.20 | id -gn guest; getent group www-data | users www-data:x:82:
          alpine:3.20 | apk --print-arch; ls -d /etc/apk /etc/apt | x86_64 /etc/apk
          alpine:3.20 | which bash env apk useradd dash | /bin/bash /usr/bin/env /sbin/apk
          debian:13 | id -u www-data; getent group wheel; getent passwd 1000 | 33
          debian:13 | dpkg --print-architecture; ls /etc/apt/sources.list.d | amd64 debian.sources
          debian:13 | which git jq apt-key apk usermod | /usr/sbin/usermod
          ubuntu:26.04 | . /etc/lsb-release; echo $DISTRIB_CODENAME; id -u ubuntu | resolute 1000
          devbox:1 | cd /etc/apt/sources.list.d; echo x >a.list; ls | a.list ubuntu.sources
          devbox:1 | echo 'A=1' >>~/.bashrc; bash -c '. ~/.bashrc; echo ${A-unset}' | unset
          desktop:1 | id -u desktop; ls -A ~desktop | 1001 .bash_logout .bashrc .profile
          """)
  void eachDistributionHasItsOwn(String image, String script, String words) {
    String output = api.create("'rootfs':'" + image + "'").stdout(script + "; true");

    assertThat(output.strip().replace('\n', ' ')).isEqualTo(words);
  }
}
