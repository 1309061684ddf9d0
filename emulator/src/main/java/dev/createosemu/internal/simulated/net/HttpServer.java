package dev.createosemu.internal.simulated.net;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.os.Continuation;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.wire.HttpBody;
import dev.createosemu.internal.wire.HttpHead;
import java.io.IOException;
import java.io.OutputStream;

/** Serves HTTP on a port of the guest: one request a connection, each in a child process. */
public final class HttpServer {
  /** The child's descriptor for its connection. It keeps the server's stdout and stderr. */
  public static final int CLIENT_FD = 3;

  private HttpServer() {}

  /**
   * Writes the whole reply to {@link #CLIENT_FD}. The request's body has been read and dropped. A
   * save keeps it, so it is a record of plain values.
   */
  public interface Handler {
    void answer(GuestProcess child, HttpHead request);
  }

  /** Serves until the process is killed, and goes on doing so in a fork of the sandbox. */
  public static int serve(GuestProcess process, int listenerFd, Handler handler) {
    int port = process.fds().localPort(listenerFd);
    String address = process.fds().localAddress(listenerFd);
    long memory = process.workload().memoryBytes();
    double cores = process.workload().cpuCores();
    process.continueInForks(new Serving(address, port, memory, cores, handler));
    while (true) {
      int client = process.fds().accept(listenerFd);
      process.start(
          Launch.fork(child -> answer(child, handler))
              .redirect(CLIENT_FD, client)
              .ignoring(Signal.PIPE));
      process.fds().close(client);
    }
  }

  private record Serving(String address, int port, long memory, double cores, Handler handler)
      implements Continuation {
    @Override
    public int run(GuestProcess process) {
      process.workload().holdMemory(memory);
      process.workload().spin(cores);
      return serve(process, process.fds().listen(address, port), handler);
    }
  }

  private static int answer(GuestProcess child, Handler handler) {
    try (Input in = child.fds().input(CLIENT_FD)) {
      HttpHead request = HttpHead.read(in);
      if (request != null && request.isRequest()) {
        HttpBody.ofRequest(request, in).transferTo(OutputStream.nullOutputStream());
        handler.answer(child, request);
      }
      return 0;
    } catch (IOException | OsException clientGone) {
      return 1;
    }
  }
}
