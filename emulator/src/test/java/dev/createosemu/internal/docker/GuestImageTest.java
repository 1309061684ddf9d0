package dev.createosemu.internal.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default guest image, beside what the contract says of {@code devbox:1}. */
@OnDocker
class GuestImageTest {
  /** For ssh's ProxyCommand. It takes the emulator's port and a tunnel's route. */
  private static final String TUNNEL =
      """
      exec 3<>/dev/tcp/127.0.0.1/$1
      printf '%s %s HTTP/1.1\\r\\nHost: localhost\\r\\nX-Api-Key: alice\\r\\n\\r\\n' $2 $3 >&3
      while read -r line <&3 && [ "$line" != $'\\r' ]; do :; done
      cat <&3 2>/dev/null &
      cat >&3; kill $!
      """;

  @AutoClose private final Api api = TestEngine.start();
  private final Api.Box box = api.create();

  @Test
  void everyToolIsOnTheBasePath() {
    assertThat(
            box.stdout(
                """
                for tool in python python3 pip node npm npx bun bunx uv uvx gcc g++ make git wget jq rg fd \\
                  fzf tree tmux zip unzip zstd rsync socat sqlite3 nc ping dig lsof ps s3fs rclone sshd \\
                  ssh-keygen curl /bin/busybox; do command -v $tool >/dev/null || echo no $tool; done
                python -c 'import sys; print(*sys.version_info[:2])'; node -p 'parseInt(process.versions.node)'
                bun -e 'console.log(6 * 7)'; uv -q venv /v && /v/bin/python -c 'print("uv")'
                npm prefix -g; id -u ubuntu
                """))
        .isEqualTo("3 13\n24\n42\nuv\n/usr/local\n1000\n");
  }

  @Test
  void anotherUserHasOnlyTheSystemsPython() {
    assertThat(
            box.stdout(
                """
                for tool in python3 pip node npm bun; do
                  runuser -u ubuntu -- $tool --version >/dev/null 2>&1 && echo $tool
                done; true
                """))
        .isEqualTo("python3\n");
  }

  @Test
  void onlyLoginShellsHaveTheLoginEnvironment() {
    assertThat(
            box.stdout(
                """
                show='echo $LANG $LC_ALL $DEBIAN_FRONTEND $PATH'
                export PATH=/mine:/usr/bin; bash -c "$show"; bash -lc "$show" 2>&1
                """))
        .isEqualTo(
            """
            /mine:/usr/bin
            C.UTF-8 C.UTF-8 noninteractive \
            /usr/local/bin:/root/.asdf/shims:/root/.opencode/bin:/root/.local/bin:/mine:/usr/bin
            """);
  }

  @Test
  void aptKnowsUbuntusPackageNamesWithoutAnUpdate() {
    assertThat(box.stdout("apt-get install --simulate libasound2t64"))
        .contains("Inst libasound2t64");
  }

  @Test
  void pipMayReplaceWhatTheImageHas() {
    assertThat(
            box.stdout(
                "pip -q uninstall -y setuptools pip && test ! -e /usr/local/bin/pip && echo gone"))
        .isEqualTo("gone\n");
  }

  @Test
  void sshAndScpWorkThroughATunnel(@TempDir Path folder) throws IOException {
    URI base = api.emulator().baseUri();
    Files.writeString(folder.resolve("tunnel"), TUNNEL);
    Files.writeString(
        folder.resolve("config"),
        """
        ProxyCommand bash tunnel %d %s
        User root
        IdentityFile key
        IdentityAgent none
        UserKnownHostsFile known
        StrictHostKeyChecking accept-new
        BatchMode yes
        LogLevel error
        """
            .formatted(base.getPort(), box.route("POST /tunnel/22")));
    box.upload(
        "/root/.ssh/authorized_keys",
        runOutside(folder, "ssh-keygen -q -t ed25519 -N '' -f key; cat key.pub"));
    box.stdout("mkdir -p /run/sshd; /usr/sbin/sshd\n" + TestEngine.untilListening(22));

    assertThat(
            runOutside(
                folder,
                """
                echo piped | ssh -F config box 'cat; node -p 1+1; exit 3' || echo $?
                ssh -F config -tt box 'test -t 0 && printf terminal' </dev/null; echo
                head -c 5000000 /dev/urandom >sent
                scp -F config sent box:/file; scp -F config box:/file back; cmp sent back && echo same
                """))
        .isEqualTo("piped\n2\n3\nterminal\nsame\n");
    assertThat(box.stdout("stat -c %s /file; sshd -T | grep -E '^(permitrootlogin|passwordauth)'"))
        .isEqualTo("5000000\npermitrootlogin without-password\npasswordauthentication no\n");
  }

  private static String runOutside(Path folder, String script) throws IOException {
    Process process =
        new ProcessBuilder("timeout", "60", "bash", "-ec", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }
}
