package dev.createosemu.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeterminismTest {
  private static final String BUSY =
      """
      for i in 1 2 3 4; do (sleep $((RANDOM % 3)); seq $i | shuf | sed "s/^/$BASHPID /"; mktemp >&2) & done
      yes $RANDOM | head -n 3000 | sort | uniq -c & head -c 9 /dev/urandom | base64
      wait; date +%s.%N; ps -e; free
      """;

  @Test
  void sameSeedAndRequestsGiveTheSameBytesHoweverThreadsAreScheduled() {
    List<List<String>> runs =
        IntStream.range(0, 12).parallel().mapToObj(i -> transcript()).toList();

    assertThat(runs).containsOnly(runs.get(0));
    assertThat(runs.get(0).get(0)).contains("3000", "\"exit_code\":0");
  }

  private static List<String> transcript() {
    try (var api = new Api()) {
      Api.Box box = api.create("'labels':{'b':'1','a':'2','c':'3'}");
      List<Reply> replies = new ArrayList<>();
      try (Wire stream = box.stream(BUSY)) {
        api.advance(30);
        replies.add(stream.reply());
      }
      String process = box.spawn(BUSY);
      api.advance(30);
      replies.add(box.call("GET " + process + "/connect"));
      box.pause();
      replies.add(box.fork().call("GET /metrics"));
      List.of("sandboxes", "metrics", "whoami")
          .forEach(path -> replies.add(api.call("GET /v1/" + path)));
      return replies.stream().map(reply -> reply.headers() + reply.text()).toList();
    }
  }
}
