package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuestNetworkTest {
  private static final String SERVE =
      "mkdir -p /srv/sub; echo hi > /srv/a.txt; python3 -m http.server 81 -d /srv &>/dev/null &";

  @AutoClose private final Api api = new Api();

  @BeforeEach
  void stubTheInternet() {
    api.useAutoClock();
    api.emulator().stub(UrlStub.of("*.example/*", StubResponse.ok("body\n")));
  }

  @ParameterizedTest
  @CsvSource({
    "good.example, https://good.example/, 0",
    "good.example, https://other.example/, 35",
    "good.example, http://other.example/, 52",
    "good.example, -H Host:other.example http://good.example/, 52",
    "good.example, -H Host:good.example http://other.example/, 0",
    "good.example, -H Host:other.example https://good.example/, 0",
    "good.example, http://other.example:81/, 7",
    "192.0.2.0/24, http://198.51.100.1/, 7",
    "192.0.2.0/24, https://good.example/, 6"
  })
  void refusedConnectionHasTheContractsExitCode(String rule, String url, int exitCode) {
    Api.Box box = api.create("'egress':['" + rule + "']");

    assertThat(box.bash("curl -s " + url).get("exit_code").asInt()).isEqualTo(exitCode);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --proto =https --tlsv1.3 https://a.example/ | 0
          --proto =https http://a.example/ | 1
          --proto =https file:///etc/hosts | 1
          --proto -all,+http http://a.example/ | 0
          --proto =https --proto-default https a.example/ | 0
          --proto-redir =https http://a.example/ | 0
          -L --proto-redir =http,https https://a.example/moved | 0
          -L --proto-redir =https https://a.example/moved | 1
          -L --proto -http --proto-redir all https://a.example/moved | 1
          """)
  void curlSpeaksOnlyTheProtocolsThatItMay(String arguments, int exitCode) {
    StubResponse moved = StubResponse.of(302).withHeader("Location", "http://a.example/");
    api.emulator().stub(UrlStub.of("https://a.example/moved", moved));

    assertThat(api.create().bash("curl -s " + arguments).get("exit_code").asInt())
        .isEqualTo(exitCode);
  }

  @Test
  void wgetKeepsNumbersOrCompletesAFileThatIsThere() {
    String script =
        """
        cd /srv; printf bo > f; url=https://a.example/f
        wget -q -nc $url; cat f; wget -q -nc -O f $url; echo " $?"
        wget -q -c $url; cat f; ls; wget -q $url; ls
        """;

    assertThat(api.create().stdout(script)).isEqualTo("bo 1\nbody\nf\nf\nf.1\n");
  }

  @Test
  void cappedSandboxMeetsSilence() {
    Api.Box box = api.create();
    api.emulator().sandbox(box.id()).offerTraffic(5L << 30, 0);

    assertThat(box.stdout("curl -s http://192.0.2.1/; echo $?; curl -s a.example; echo $?"))
        .isEqualTo("28\n6\n");
  }

  @Test
  void urlWithoutAStubSaysSoEvenWhenSilenced() {
    api.reset(settings -> settings.strictCommands(false));

    var result = api.create().bash("curl -s https://nowhere.test/x");

    assertThat(result.get("exit_code").asInt()).isEqualTo(6);
    assertThat(result.get("stderr").asText()).contains("GET https://nowhere.test/x", "stub");
  }

  @Test
  void redirectIsFollowedOnlyOnRequest() {
    var moved = StubResponse.of(302).withHeader("Location", "/new");
    api.emulator().stub(UrlStub.of("https://a.example/old", moved));
    Api.Box box = api.create();

    assertThat(box.stdout("curl -sw '%{http_code}' https://a.example/old")).isEqualTo("302");
    assertThat(box.stdout("curl -sLw '%{url_effective}' https://a.example/old"))
        .isEqualTo("body\nhttps://a.example/new");
  }

  @Test
  void errorStatusFailsWgetButCurlOnlyWithFail() {
    api.emulator().stub(UrlStub.of("https://a.example/", StubResponse.of(404)));

    assertThat(
            api.create()
                .stdout(
                    "for c in 'curl -s' 'curl -sf' 'wget -q'; do $c https://a.example; echo $?;"
                        + " done"))
        .isEqualTo("0\n22\n8\n");
  }

  @Test
  void wgetNeverOverwritesAFileThatItNames() {
    assertThat(api.create().stdout("mkdir /d; cd /d; wget -q a.example/f a.example/f; ls; cat f.1"))
        .isEqualTo("f\nf.1\nbody\n");
  }

  @Test
  void downloadIsMeteredAsIngressAndTakesTimeOnTheLink() {
    api.emulator().stub(UrlStub.of("*/big", StubResponse.of(200).withSize(1_250_000_000)));
    Api.Box box = api.create();

    String seconds = box.stdout("curl -so /big -w '%{time_total}' a.example/big");

    assertThat(Double.parseDouble(seconds)).isBetween(9.0, 10.5);
    assertThat(box.stdout("stat -c %s /big")).isEqualTo("1250000000\n");
    assertThat(box.get("").get("bandwidth_ingress_bytes").asLong()).isGreaterThan(1_249_999_999);
  }

  @Test
  void pythonServesFilesListingsAndRedirects() {
    Api.Box box = api.create();
    box.stdout(SERVE);

    assertThat(box.stdout("curl -s localhost:81/a.txt")).isEqualTo("hi\n");
    assertThat(box.stdout("curl -s localhost:81/")).contains("<a href=\"sub/\">sub/</a>");
    assertThat(
            box.stdout(
                "for p in sub no; do curl -so /dev/null -w '%{http_code} ' localhost:81/$p; done"))
        .isEqualTo("301 404 ");
  }

  @Test
  void netcatCarriesBytesBetweenProcesses() {
    assertThat(
            api.create()
                .stdout("nc -l 9000 > /got & echo hello | nc -N localhost 9000; wait; cat /got"))
        .isEqualTo("hello\n");
  }

  @ParameterizedTest
  @CsvSource({"pause, paused", "delete, destroyed"})
  void sandboxSignalsItselfOverHttp(String action, String status) {
    Api.Box box = api.create();
    String url = "http://127.0.0.1:1029/self/" + action;

    assertThat(box.stdout("curl -sw '%{http_code}' " + url)).isEqualTo("method not allowed\n405");
    assertThat(box.stdout("curl -sX POST " + url))
        .isEqualTo("{\"action\":\"" + action + "\",\"status\":\"accepted\"}\n");
    api.advance(3);
    assertThat(box.status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({
    "0.0.0.0, 0 0 0 7, 200",
    "::, 0 0 0 0, 200",
    "localhost, 0 0 7 7, 200",
    "::1, 7 0 7 0, 502",
    "$IP, 7 7 0 7, 502"
  })
  void serverAnswersOnlyWhereItIsBound(String address, String exitCodes, int publicStatus) {
    Api.Box box = api.create("'ingress_enabled':true");
    String script =
        """
        IP=%s; python3 -m http.server 80 --bind %s >/dev/null 2>&1 &
        echo $(for h in 127.0.0.1 localhost $IP '[::1]'; do curl -gso /dev/null $h; echo $?; done)
        """;

    assertThat(box.stdout(script.formatted(box.get("").get("ip").asText(), address)))
        .isEqualTo(exitCodes + "\n");
    assertThat(api.call("GET /_ingress/" + box.id().substring(3) + "-80/").status())
        .isEqualTo(publicStatus);
  }
}
