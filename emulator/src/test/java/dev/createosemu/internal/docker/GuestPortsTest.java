package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Servers inside a sandbox. */
@OnDocker
class GuestPortsTest {
  @AutoClose private final Api api = TestEngine.start();

  @AutoClose("shutdownNow")
  private final ExecutorService clients = Executors.newFixedThreadPool(50);

  private final Api.Box box = api.create("'ingress_enabled':true");

  @Test
  void serverWithAShortBacklogAnswersEveryRequestOfABurst()
      throws InterruptedException, ExecutionException {
    box.spawn("echo served >/page; python3 -m http.server -d / 8000 2>/dev/null");
    box.stdout(TestEngine.untilListening(8000));
    String request = "GET " + publicPath(8000) + "/page";
    List<Callable<String>> burst = Collections.nCopies(1000, () -> api.call(request).toString());

    for (Future<String> reply : clients.invokeAll(burst)) {
      assertThat(reply.get()).isEqualTo("200 served\n");
    }
    assertThat(api.call("GET " + publicPath(8001) + "/page").status()).isEqualTo(502);
  }

  @Test
  void serverBindsTheLoopbackOfIpv6() {
    assumeTrue(box.bash("test -d /proc/sys/net/ipv6").get("exit_code").asInt() == 0);

    box.spawn("echo served >/page; python3 -m http.server -d / -b ::1 8000");

    assertThat(box.stdout("curl -sS --retry 5 --retry-connrefused 'http://[::1]:8000/page'"))
        .isEqualTo("served\n");
  }

  private String publicPath(int port) {
    String template = box.get("").get("ingress_url_template").asText();
    return URI.create(template.replace("<port>", Integer.toString(port))).getPath();
  }
}
