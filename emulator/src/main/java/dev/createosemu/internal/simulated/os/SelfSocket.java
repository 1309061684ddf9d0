package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Hypervisor;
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
    String path = words.size() < 3 ? "" : words.get(1).split("\\?", 2)[0];
    if (!path.equals("/self/pause") && !path.equals("/self/delete")) {
      return response("404 Not Found", "Content-Type: text/plain", "404 page not found");
    }
    if (!words.get(0).equals("POST")) {
      return response(
          "405 Method Not Allowed",
          "Allow: POST\r\nContent-Type: text/plain",
          "method not allowed");
    }
    String action = path.substring("/self/".length());
    kernel
        .hypervisor()
        .request(action.equals("pause") ? Hypervisor.Request.PAUSE : Hypervisor.Request.DELETE);
    return response(
        "202 Accepted",
        "Content-Type: application/json",
        "{\"action\":\"" + action + "\",\"status\":\"accepted\"}");
  }

  private static String response(String status, String headers, String line) {
    String length = "Content-Length: " + (line.length() + 1);
    return String.join("\r\n", "HTTP/1.1 " + status, headers, length, "", line + "\n");
  }
}
