package dev.createosemu.internal.simulated.commands.net.http;

import dev.createosemu.StubResponse;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Reachability;
import dev.createosemu.internal.simulated.commands.net.http.TransferFailure.Kind;
import dev.createosemu.internal.simulated.net.Link;
import dev.createosemu.internal.simulated.net.Tcp;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.Supervisor;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpHead;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** One fetch of a URL, its redirects included, within one time limit. */
public final class Transfer {
  /** How long the resolver tries before it gives up. */
  private static final Duration RESOLVER_TIMEOUT = Duration.ofSeconds(20);

  private final GuestProcess process;
  private final Kernel kernel;
  private final Limits limits;
  private final Duration start;
  private final Link link;
  private long sentLocally;
  private int redirects;
  private Url url;

  public Transfer(GuestProcess process, Limits limits, Url url) {
    this.process = process;
    this.kernel = process.kernel();
    this.limits = limits;
    this.start = kernel.uptime();
    this.link = new Link(process, limits.bytesPerSecond(), limits.total(), limits.silence());
    this.url = url;
  }

  /**
   * Sends a request, and returns the last reply.
   *
   * @param mostRedirects negative to follow none
   * @param onHead sees each request's head, and then its reply's
   */
  public Response fetch(Request first, long mostRedirects, Consumer<HttpHead> onHead) {
    Request request = first;
    while (true) {
      url = request.url();
      onHead.accept(request.head());
      Response response = send(request);
      onHead.accept(response.head());
      String location = response.head().header("Location");
      if (mostRedirects < 0 || location == null || response.status() / 100 != 3) {
        return response;
      }
      response.close();
      if (redirects >= mostRedirects) {
        throw new TransferFailure(
            Kind.TOO_MANY_REDIRECTS, "Maximum (" + mostRedirects + ") redirects followed");
      }
      redirects++;
      request = request.redirected(response.status(), location);
    }
  }

  public Url url() {
    return url;
  }

  public int redirects() {
    return redirects;
  }

  public long bytesSent() {
    return sentLocally + link.sent();
  }

  public Duration elapsed() {
    return kernel.uptime().minus(start);
  }

  GuestProcess process() {
    return process;
  }

  Duration timeLeft() {
    return limits.total().equals(Limits.FOR_EVER)
        ? Limits.FOR_EVER
        : limits.total().minus(elapsed());
  }

  Duration longestWait() {
    return Limits.shorter(timeLeft(), limits.silence());
  }

  void noteSent(long bytes) {
    sentLocally += bytes;
  }

  TransferFailure timedOut() {
    return new TransferFailure(
        Kind.TIMED_OUT,
        "Operation timed out after "
            + elapsed().toMillis()
            + " milliseconds with "
            + link.received()
            + " bytes received");
  }

  private Response send(Request request) {
    process.step();
    if (Tcp.isLocal(kernel, url.host()) || Tcp.peer(kernel, url.host(), url.port()) != null) {
      return SocketResponse.exchange(this, connect(), request);
    }
    Reachability reach = Tcp.reach(kernel, url.host(), url.port(), request.serverName());
    if (reach != Reachability.OPEN) {
      throw failureFor(reach);
    }
    StubResponse stub = kernel.stubs().respond(request.method(), url.toString());
    if (stub == null) {
      process.tree().noteGap(request.method() + " " + url);
      Optional.ofNullable(kernel.supervisor()).ifPresent(Supervisor::missedUrl);
      String nearMiss = Bytes.fromText(kernel.stubs().noteMiss(request.method(), url.toString()));
      throw new TransferFailure(
          Kind.NOT_STUBBED,
          ("Could not resolve host: %s\n"
               + "The emulator makes no real connection. Say what %s %s answers with Emulator.stub,"
               + " or with POST /_emulator/stubs/urls.")
                  .formatted(url.host(), request.method(), url)
              + (nearMiss.isEmpty() ? "" : "\n" + nearMiss));
    }
    if (request.payload() instanceof Payload.Sized sized) {
      sendOverLink(sized.content().size());
    } else {
      request.payload().forEachPiece(process, (buffer, count) -> sendOverLink(count));
    }
    return new StubbedResponse(this, link, stub, !request.method().equals("HEAD"));
  }

  private void sendOverLink(long bytes) {
    if (!link.send(bytes)) {
      throw timedOut();
    }
  }

  private int connect() {
    int fd;
    try {
      fd = Tcp.connect(process, url.host(), url.port());
    } catch (OsException refused) {
      throw failureFor(Reachability.REFUSED);
    }
    if (url.isSecure()) {
      process.fds().close(fd);
      throw new TransferFailure(
          Kind.TLS, "OpenSSL: error:0A00010B:SSL routines::wrong version number");
    }
    return fd;
  }

  private TransferFailure failureFor(Reachability reach) {
    return switch (reach) {
      case UNRESOLVED ->
          new TransferFailure(Kind.UNRESOLVED, "Could not resolve host: " + url.host());
      case CLOSED ->
          url.isSecure()
              ? new TransferFailure(
                  Kind.TLS,
                  "OpenSSL SSL_connect: SSL_ERROR_SYSCALL in connection to "
                      + url.host()
                      + ":"
                      + url.port())
              : new TransferFailure(Kind.EMPTY_REPLY, "Empty reply from server");
      case DROPPED -> giveUpOnSilence();
      case REFUSED, OPEN -> cannotConnect(Kind.REFUSED, "Couldn't connect to server");
    };
  }

  /** A capped sandbox loses its DNS queries too, so a name fails before any connection is tried. */
  private TransferFailure giveUpOnSilence() {
    boolean resolving = kernel.cgroup().meter().isCapped() && !url.host().matches("[\\d.]+");
    Duration patience = resolving ? RESOLVER_TIMEOUT : Tcp.CONNECT_TIMEOUT;
    Duration allowed = Limits.shorter(limits.connect(), timeLeft());
    process.sleep(Limits.shorter(patience, allowed));
    return resolving && allowed.compareTo(patience) >= 0
        ? failureFor(Reachability.UNRESOLVED)
        : cannotConnect(Kind.TIMED_OUT, "Timeout was reached");
  }

  private TransferFailure cannotConnect(Kind kind, String reason) {
    return new TransferFailure(
        kind,
        "Failed to connect to "
            + url.host()
            + " port "
            + url.port()
            + " after "
            + elapsed().toMillis()
            + " ms: "
            + reason);
  }
}
