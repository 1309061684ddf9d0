package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.SelfSignals;
import dev.createosemu.internal.text.Bytes;
import java.util.List;

/** A connection to the agent's port, on which a POST pauses or deletes the sandbox. */
final class SelfSocket extends Handle {
  static final int PORT = 1029;

  private static final int LONGEST_HEAD = 16_384;

  private final Kernel kernel;
  private final StringBuilder head = new StringBuilder();
  private final Pipe reply;

  SelfSocket(Kernel kernel) {
    this.kernel = kernel;
    this.reply = new Pipe(kernel::poke);
    reply.openWriter();
  }

  @Override
  void write(GuestProcess process, byte[] buffer, int offset, int length) {
    if (reply.hasWriter()) {
      head.append(Bytes.toString(buffer, offset, length).replace("\r", ""));
      if (head.indexOf("\n\n") >= 0 || head.length() > LONGEST_HEAD) {
        reply.put(Bytes.toArray(answer(List.of(head.toString().split("[ \n]", 3)))));
        reply.closeWriter();
      }
    }
  }

  @Override
  int read(GuestProcess process, byte[] buffer, int offset, int length) {
    process.await(reply::isReadable);
    int count = reply.take(buffer, offset, length);
    return count == 0 ? -1 : count;
  }

  @Override
  boolean isReadable() {
    return reply.isReadable();
  }

  private String answer(List<String> words) {
    return SelfSignals.answer(
        kernel.hypervisor(), words.get(0), words.size() < 3 ? "" : words.get(1));
  }
}
