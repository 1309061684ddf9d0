package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.commands.net.http.Limits;
import dev.createosemu.internal.simulated.net.Tcp;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Ports;
import java.time.Duration;
import java.util.List;

/** OpenBSD's {@code nc}, for TCP. */
final class Netcat extends Command {
  private static final int BUFFER_BYTES = 16_384;

  Netcat() {
    super(Options.of("l p= k z v n w= N q= 4"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    List<String> operands = args.operands(args.has("l") ? (args.has("p") ? 0 : 1) : 2, 2);
    int port = port(operands.isEmpty() ? args.value("p", "") : operands.get(operands.size() - 1));
    String host = operands.size() == 2 ? operands.get(0) : Ports.ANY_ADDRESS;
    return args.has("l") ? listen(call, host, port) : connect(call, host, port);
  }

  private static int listen(Invocation call, String host, int port) {
    Descriptors fds = call.process().fds();
    int listener = Tcp.listen(call.process(), host, port);
    if (call.args().has("v")) {
      call.process().err().println("Listening on " + host + " " + port);
    }
    do {
      int socket = fds.accept(listener);
      copyBothWays(call, socket);
      fds.close(socket);
    } while (call.args().has("k"));
    return 0;
  }

  private static int connect(Invocation call, String host, int port) {
    int socket;
    try {
      socket = Tcp.connect(call.process(), host, port, timeout(call.args(), "w"));
    } catch (OsException e) {
      if (call.args().has("v")) {
        call.warn("connect to " + host + " port " + port + " (tcp) failed: " + e.reason());
      }
      return 1;
    }
    if (call.args().has("v")) {
      call.process()
          .err()
          .println("Connection to " + host + " " + port + " port [tcp/*] succeeded!");
    }
    if (!call.args().has("z")) {
      copyBothWays(call, socket);
    }
    return 0;
  }

  /** Copies until the peer closes, or nothing happens for as long as the options allow. */
  private static void copyBothWays(Invocation call, int socket) {
    GuestProcess process = call.process();
    Descriptors fds = process.fds();
    byte[] buffer = new byte[BUFFER_BYTES];
    Duration idle = timeout(call.args(), "w");
    boolean inputOpen = true;
    while (true) {
      boolean watchInput = inputOpen;
      if (!process.await(() -> fds.isReadable(socket) || (watchInput && fds.isReadable(0)), idle)) {
        return;
      }
      if (inputOpen && fds.isReadable(0) && !copy(fds, 0, socket, buffer)) {
        inputOpen = false;
        if (call.args().has("N") || call.args().has("q")) {
          fds.shutdownOutput(socket);
          idle = call.args().has("q") ? Quantities.duration(call.args().value("q", "")) : idle;
          process.yieldTurn();
        }
      }
      if (fds.isReadable(socket) && !copy(fds, socket, 1, buffer)) {
        return;
      }
    }
  }

  private static boolean copy(Descriptors fds, int from, int to, byte[] buffer) {
    int count = fds.read(from, buffer, 0, buffer.length);
    if (count > 0) {
      fds.write(to, buffer, 0, count);
    }
    return count > 0;
  }

  private static Duration timeout(Arguments args, String option) {
    return args.has(option) ? Quantities.duration(args.value(option, "")) : Limits.FOR_EVER;
  }

  private static int port(String text) {
    if (text.matches("\\d+-\\d+")) {
      throw CommandFailure.unsupported("a range of ports");
    }
    long port = Quantities.count(text);
    if (port < 1 || port > 65_535) {
      throw new CommandFailure("port number out of range: " + text);
    }
    return (int) port;
  }
}
