package dev.createosemu.internal.docker.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgentLinkTest {
  private final AgentLink link = new AgentLink();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "not json",
        "[]",
        "{}",
        "{'kind':7}",
        "{'kind':'reply'}",
        "{'kind':'data','stream':'1'}",
        "{'kind':'credit','stream':1,'count':5}",
        "{'kind':'credit','stream':1,'count':-1}",
        "{'kind':'offer','stream':1}"
      })
  void nonsenseEndsTheLinkAndItsStreams(String head) {
    assertEndsTheLink(frame(head, 0));
  }

  @Test
  void moreThanAWindowEndsTheLink() {
    assertEndsTheLink(frame("{'kind':'data','stream':1}", 1_100_000));
  }

  @Test
  void impossibleLengthEndsTheLinkWithoutBeingAllocated() {
    assertEndsTheLink(ByteBuffer.allocate(8).putInt(2).putInt(Integer.MAX_VALUE).array());
  }

  @Test
  void emptyReadDoesNotWaitForData() throws IOException {
    assertThat(link.newStream().input().read(new byte[1], 0, 0)).isZero();
  }

  private void assertEndsTheLink(byte[] said) {
    AgentStream stream = link.newStream();
    var release = new CompletableFuture<Integer>();
    // The input stays open, so only what was said can end the link.
    InputStream silence =
        new InputStream() {
          @Override
          public int read() {
            return release.join();
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            return length == 0 ? 0 : read();
          }
        };
    link.open(
        new SequenceInputStream(new ByteArrayInputStream(said), silence),
        OutputStream.nullOutputStream(),
        new AgentLink.Listener() {
          @Override
          public void hear(Message event) {
            link.streamOf(event);
          }

          @Override
          public void ended() {
            ended.complete(true);
          }
        },
        Engine.THREADS);

    ended.join();
    release.complete(-1);
    assertThat(stream.isBroken()).isTrue();
    assertThatThrownBy(() -> link.call(Message.of("stat")))
        .isInstanceOfSatisfying(OsException.class, e -> assertThat(e.errno()).isEqualTo(Errno.EIO));
  }

  private static byte[] frame(String head, int bodySize) {
    byte[] json = head.replace('\'', '"').getBytes(UTF_8);
    return ByteBuffer.allocate(8 + json.length + bodySize)
        .putInt(json.length)
        .putInt(bodySize)
        .put(json)
        .array();
  }
}
