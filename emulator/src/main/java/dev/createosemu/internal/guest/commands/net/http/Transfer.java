package dev.createosemu.internal.guest.commands.net.http;

import dev.createosemu.StubResponse;
import dev.createosemu.internal.guest.commands.net.http.TransferFailure.Kind;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.net.HttpHead;
import dev.createosemu.internal.guest.net.Link;
import dev.createosemu.internal.guest.net.Tcp;
import dev.createosemu.internal.guest.os.GuestProcess;
import dev.createosemu.internal.guest.os.Machine;
import dev.createosemu.internal.guest.os.Reach;
import dev.createosemu.internal.guest.os.Supervisor;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** One fetch of a URL, its redirects included, within one time limit. */
public final class Transfer {
  /** How long the resolver tries before it gives up. */
  private static final Duration RESOLVER_TIMEOUT = Duration.ofSeconds(20);

  private final GuestProcess process;
  private final Machine machine;
  private final Limits limits;
  private final Duration start;
  private final Link link;
  private long sentLocally;
  private int redirects;
  private Url url;

  public Transfer(GuestProcess process, Limits limits, Url url) {
    this.process = process;
    this.machine = process.machine();
    this.limits = limits;
    this.start = machine.uptime();
    this.link = new Link(process, limits.bytesPerSecond(), limits.total());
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
    return machine.uptime().minus(start);
  }

  GuestProcess process() {
    return process;
  }

  Duration timeLeft() {
    return limits.total().equals(Limits.FOR_EVER)
        ? Limits.FOR_EVER
        : limits.total().minus(elapsed());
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
    if (Tcp.isLocal(machine, url.host()) || Tcp.peer(machine, url.host(), url.port()) != null) {
      return SocketResponse.exchange(this, connect(), request);
    }
    Reach reach = Tcp.reach(machine, url.host(), url.port(), request.serverName());
    if (reach != Reach.OPEN) {
      throw failureFor(reach);
    }
    StubResponse stub = machine.stubs().respond(request.method(), url.toString());
    if (stub == null) {
      process.job().noteGap(request.method() + " " + url);
      Optional.ofNullable(machine.hypervisor().supervisor()).ifPresent(Supervisor::missedUrl);
      throw new TransferFailure(
          Kind.NOT_STUBBED,
          ("Could not resolve host: %s\n"
               + "The emulator makes no real connection. Say what %s %s answers with Emulator.stub,"
               + " or with POST /_emulator/stubs/urls.")
              .formatted(url.host(), request.method(), url));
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
      throw failureFor(Reach.REFUSED);
    }
    if (url.isSecure()) {
      process.fds().close(fd);
      throw new TransferFailure(
          Kind.TLS, "OpenSSL: error:0A00010B:SSL routines::wrong version number");
    }
    return fd;
  }

  private TransferFailure failureFor(Reach reach) {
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
    boolean resolving = machine.cgroup().meter().isCapped() && !url.host().matches("[\\d.]+");
    Duration patience = resolving ? RESOLVER_TIMEOUT : Tcp.CONNECT_TIMEOUT;
    Duration allowed = Limits.shorter(limits.connect(), timeLeft());
    process.sleep(Limits.shorter(patience, allowed));
    return resolving && allowed.compareTo(patience) >= 0
        ? failureFor(Reach.UNRESOLVED)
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
