package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.net.HttpServer;
import dev.createosemu.internal.simulated.net.Tcp;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.wire.HttpHead;
import java.util.List;

/** {@code python3 -m http.server}, the one use of Python that is emulated. */
final class PythonHttpServer extends Command {
  private static final long MEMORY_BYTES = 20L << 20;

  PythonHttpServer() {
    super(Options.of("u m= b|bind= d|directory="));
  }

  @Override
  public boolean isEmulated(List<String> commandLine) {
    List<String> words = commandLine.stream().skip(1).dropWhile("-u"::equals).limit(2).toList();
    return words.equals(List.of("-m", "http.server"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    GuestProcess process = call.process();
    List<String> operands = args.operands(0, 1);
    long port = operands.isEmpty() ? 8000 : Quantities.count(operands.get(0));
    if (port > 65_535) {
      throw new CommandFailure("OverflowError: bind(): port must be 0-65535.");
    }
    String address = args.value("b", "0.0.0.0");
    process.workload().holdMemory(MEMORY_BYTES);
    int listener = Tcp.listen(process, address, (int) port);
    // Python buffers stdout that is no terminal, and a server is killed before it flushes.
    if (args.has("u")
        || process.environment().containsKey("PYTHONUNBUFFERED")
        || process.fds().terminal(1) != null) {
      call.out()
          .println(
              "Serving HTTP on %1$s port %2$s (http://%1$s:%2$s/) ..."
                  .formatted(address, process.fds().localPort(listener)));
    }
    String root = Paths.join(process.directory(), args.value("d", "."));
    return HttpServer.serve(process, listener, new Directory(root));
  }

  private record Directory(String root) implements HttpServer.Handler {
    @Override
    public void answer(GuestProcess child, HttpHead request) {
      new StaticFiles(child, request, root).answer();
    }
  }
}
