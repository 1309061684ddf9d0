package dev.createosemu.internal.simulated.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.simulated.TestGuest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageDifferencesTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          ALPINE => echo a | grep -P a => grep -P on Alpine, where it needs the package grep
          ALPINE => rm --force f => rm --force on Alpine
          ALPINE => find . -printf %p => find -printf on Alpine
          ALPINE => date -d yesterday => date -d 'yesterday' on Alpine
          ALPINE => date +%s%3N => date +%N on Alpine
          ALPINE => ps -p 1 => ps -p on Alpine
          ALPINE => sed --version => sed --version on Alpine
          ALPINE => set -- a b; echo ${@:2} | cat => sh: 1: a substring of $@ or $* in ash
          ALPINE => set -E; trap : ERR => sh: 1: trap: a trap on ERR in ash
          ALPINE => wait -n || true => sh: 1: wait: -n in ash
          ALPINE => (exec -a name true) | cat => sh: 1: exec: -a in ash
          ALPINE => type -p ls || true => sh: 1: type: -p in ash
          DEBIAN_BASE => echo aa | awk '/a{2}/' => awk with {n,m}
          DEBIAN_BASE => awk 'BEGIN { print 2^31 }' => awk with a number past 2^31
          DEBIAN_BASE => awk 'BEGIN { printf "%d", 2^40 }' => awk with a number past 2^31
          DEVBOX => stat -c %Z . => stat with %Z
          DEVBOX => cat /etc/ssh/ssh_host_rsa_key.pub => the content of /etc/ssh/ssh_host_rsa
          DEVBOX => bash -c 'IFS=:; echo ${u:-$@}' - a b => an unquoted list inside
          """)
  void whatTheRealImageWouldDoOtherwiseIsReported(StockImage image, String script, String gap) {
    try (var guest = new TestGuest(image)) {
      guest.run("sh", "-c", script);

      assertThat(guest.gaps()).singleElement().asString().startsWith(gap);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          ALPINE => mkdir -p d; seq 9 >d/f; find d -type f -name f | xargs head -1; rm -rf d => 1
          ALPINE => date -d '2020-01-02 03:04' +%s => 1577934240
          ALPINE => echo -e 'a\\tb' | cut -f2; echo 'a\\tb' $'\\x41' => b a\\tb A
          ALPINE => echo 'cat none &>log; echo $?' >s; source ./s; wc -l <log => 1 1
          ALPINE => set -o pipefail; false | true; echo $?; [ ${RANDOM:+a} == a ]; echo $? => 1 0
          ALPINE => timeout 1 sleep 2; echo $?; wget -q localhost:9; echo $? => 143 1
          ALPINE => echo a >a; echo b >b; diff a b | tail -2 => -a +b
          ALPINE => ps aux | awk 'NR < 3 { print $1, $2 }' => PID USER 1 root
          ALPINE => x=abab; echo ${x/a/-} ${x//b/'&'} ${x/#a/-} ${x:1:2} ${x: -1} => -bab a&a& abab ba b
          ALPINE => i=1; let i++; echo $((i++)) $((i**2)) $((16#ff)) => 2 9 255
          ALPINE => function f { echo $FUNCNAME; }; cat <(f); echo $HOSTNAME => f test-box
          ALPINE => echo ab:c | { read -t 1 -n 1 x; read -d :; echo $x $REPLY; } => a b
          ALPINE => trap 'echo caught' SIGUSR1; ls none >&log; kill -SIGUSR1 $$ => caught
          DEVBOX => (x=a; echo ${x/a/b}) || (cat </dev/null; read -t 1 x) || echo dash => dash
          DEVBOX => date -v-1d +%F || date -j || date -d yesterday +%F => 2026-06-27
          DEVBOX => echo YQ== | base64 -D || echo YQ== | base64 -d => a
          ALPINE_BASE => which sh bash => /bin/sh
          DESKTOP => nc -l 8080 >/dev/null 2>&1 & ss -lt | grep -o http-alt => http-alt
          DEVBOX => which column xxd jq => /usr/bin/jq
          DEVBOX => grep -rl ^PermitRootLogin /etc/ssh => /etc/ssh/sshd_config
          DEVBOX => echo aa | awk '/a{2}/ { print 2^31 }'; echo a | grep -P a => 2147483648 a
          DEVBOX => stat . | wc -l; bash -c 'IFS=:; echo ${u:-"$@"}' - a b => 8 a b
          """)
  void everydayUseGivesTheRealImagesAnswer(StockImage image, String script, String words) {
    try (var guest = new TestGuest(image)) {
      String output = guest.run("sh", "-c", script).stdout();

      assertThat(output.strip().replace('\n', ' ')).isEqualTo(words);
      assertThat(guest.gaps()).isEmpty();
    }
  }
}
