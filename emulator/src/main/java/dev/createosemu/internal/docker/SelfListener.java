package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.agent.AgentStream;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.SelfSignals;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpBody;
import dev.createosemu.internal.wire.HttpHead;
import java.io.OutputStream;

/** The two ways by which a container asks to be paused or deleted. */
record SelfListener(Guest guest) {
  /** Serves a connection to the agent's port. */
  void request(Message offer) {
    AgentStream stream = guest.link().streamOf(offer);
    guest.serve(
        () -> {
          HttpHead head = HttpHead.read(stream.input());
          if (head != null) {
            HttpBody.ofRequest(head, stream.input()).transferTo(OutputStream.nullOutputStream());
            stream.put(
                Bytes.toArray(
                    guest
                        .clock()
                        .call(() -> SelfSignals.answer(guest.host(), head.word(0), head.word(1)))));
          }
        },
        stream::close);
  }

  /** Follows what is written to {@code /run/self}. */
  void lines(Message offer) {
    AgentStream stream = guest.link().streamOf(offer);
    var signals = new SelfSignals(guest.host());
    stream.onChange(
        () -> {
          byte[] bytes = new byte[(int) stream.available()];
          stream.take(bytes, 0, bytes.length);
          guest.report(() -> signals.write(Bytes.toString(bytes)));
        });
  }
}
