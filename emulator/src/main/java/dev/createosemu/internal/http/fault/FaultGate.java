package dev.createosemu.internal.http.fault;

import dev.createosemu.FaultEffect;
import dev.createosemu.StubResponse;
import dev.createosemu.internal.config.FaultKind;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.fault.Faults;
import dev.createosemu.internal.control.fault.InjectedFault;
import dev.createosemu.internal.control.fault.Polls;
import dev.createosemu.internal.control.journal.Entry;
import dev.createosemu.internal.control.journal.Handling;
import dev.createosemu.internal.http.api.Frames;
import dev.createosemu.internal.http.api.JSend;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.gate.Cors;
import dev.createosemu.internal.http.ingress.PublicUrl;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.ExchangeInterceptor;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.wire.StubReplies;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lets the world's faults strike one request.
 *
 * @param publicUrl null for a request to the API
 */
public record FaultGate(
    Exchange exchange, World world, Entry journalEntry, @Nullable PublicUrl publicUrl) {
  private static final Pattern SANDBOX_PATH = Pattern.compile("(?i)/v1/sandboxes/([^/]+)");

  /** Reads as much of a streamed body as a fault needs. It blocks, so call it outside the world. */
  public void readAhead() throws IOException {
    if (!world.faults().isEmpty() && world.faults().readBodyOf(route())) {
      exchange.readAhead(BodySearch.MOST_BYTES);
    }
  }

  /** Returns the reply to a call of the API, which is the service's own unless a fault strikes. */
  public Reply passCall(@Nullable Account caller, Supplier<Reply> service) {
    String id = sandboxIdInPath();
    return pass(caller, id, id == null ? null : world.platform().sandboxes().find(id), service);
  }

  /** The same for a public URL, which counts as that of the account which owns its sandbox. */
  public Reply passVisit(@Nullable Sandbox sandbox, Reply served) {
    return sandbox == null
        ? pass(null, null, null, () -> served)
        : pass(sandbox.owner(), sandbox.id(), sandbox, () -> served);
  }

  private Reply pass(
      @Nullable Account account,
      @Nullable String sandboxId,
      @Nullable Sandbox sandbox,
      Supplier<Reply> unnoted) {
    if (exchange.method().equals("OPTIONS")) {
      return unnoted.get();
    }
    Status status = sandbox != null && sandbox.owner().equals(account) ? sandbox.status() : null;
    Handling handling = journalEntry.beginHandling(status, publicUrl != null);
    Supplier<Reply> service =
        () -> {
          Reply reply = unnoted.get();
          handling.noteAccepted();
          return reply;
        };
    var target =
        new Faults.Target(
            route(),
            new Polls.RequestLine(
                exchange.method(),
                exchange.path(),
                Objects.requireNonNullElse(exchange.rawQuery(), "")),
            new BodySearch(exchange)::contains,
            account,
            sandboxId,
            status == Status.RUNNING);
    InjectedFault struck = world.faults().strikeRequest(target, handling);
    Supplier<Reply> withStreamFaults =
        () -> {
          Reply reply = service.get();
          if (!(reply instanceof Frames frames)) {
            return reply;
          }
          frames.reportTo(
              (count, hasEnded) ->
                  handling.noteStream(
                      new Handling.StreamProgress(
                          count, hasEnded, world.journal().newestNumber())));
          return spoil(frames, world.faults().strikeStream(target));
        };
    if (struck == null) {
      return withStreamFaults.get();
    }
    journalEntry.noteFault(struck.description());
    if (struck.kind() == FaultKind.VANISH) {
      world.platform().lifecycle().lose(Objects.requireNonNull(sandbox));
    }
    return struck.fault().isAfterWork()
        ? afterWork(struck, service)
        : strike(struck, withStreamFaults);
  }

  /** The client never learns how the work went, so a refusal is lost like any other answer. */
  private Reply afterWork(InjectedFault struck, Supplier<Reply> service) {
    exchange.discardReply();
    Reply work = replyOrNone(service);
    return out -> {
      try {
        work.send(out);
      } catch (Refusal lost) {
        // The fault answers below.
      } finally {
        out.restartReply();
      }
      strike(struck, service).send(out);
    };
  }

  private Reply replyOrNone(Supplier<Reply> service) {
    try {
      return service.get();
    } catch (Refusal lost) {
      return unused -> {};
    } catch (RuntimeException | Error bug) {
      exchange.restartReply();
      throw bug;
    }
  }

  private Reply strike(InjectedFault struck, Supplier<Reply> service) {
    FaultEffect effect = struck.fault().effect();
    var delay = new ReplyDelay(exchange, world.clock());
    return switch (struck.kind()) {
      case STATUS -> {
        var status = (FaultEffect.Status) effect;
        if (publicUrl == null) {
          Cors.answer(exchange);
        }
        yield refusing(struck, status.code(), StatusWords.of(status));
      }
      case REPLY -> sending(((FaultEffect.Reply) effect).response());
      case RATE_LIMIT -> refusing(struck, Refusal.rateLimited());
      case MAINTENANCE -> refusing(struck, Refusal.maintenance());
      case NOT_READY -> refusing(struck, world.rules().notReady());
      case DELAY -> through(delay.delaying(((FaultEffect.Delay) effect).duration()), service);
      case SLOW_BODY ->
          through(delay.throttling(((FaultEffect.SlowBody) effect).bytesPerSecond()), service);
      case RESET_CONNECTION -> losing(() -> unused -> {});
      case LOSE_REPLY -> losing(service);
      case VANISH -> service.get();
      case CUT_STREAM_AFTER, FAIL_STREAM_AFTER, STALL, FAIL, SLOW ->
          throw new IllegalStateException(struck.kind() + " strikes no request");
    };
  }

  private Reply refusing(InjectedFault struck, Refusal refusal) {
    return refusing(struck, JSend.statusOf(refusal.kind()), refusal);
  }

  private Reply refusing(InjectedFault struck, int status, Refusal refusal) {
    struck
        .fault()
        .retryAfter()
        .map(wait -> wait.plusNanos(999_999_999).toSeconds())
        .ifPresent(seconds -> exchange.setHeader("Retry-After", seconds.toString()));
    return publicUrl == null
        ? out -> JSend.refuse(out, status, refusal, world.rules())
        : out -> PublicUrl.sendText(out, status, refusal.message());
  }

  private Reply sending(StubResponse response) {
    return out -> {
      StubReplies.head(response)
          .headers()
          .forEach(header -> out.setHeader(header.name(), header.value()));
      if (publicUrl != null) {
        publicUrl.isolatePage(out);
      }
      OutputStream stream = out.startStream(response.status());
      byte[] body = response.body();
      stream.write(body);
      byte[] zeros = new byte[8192];
      for (long left = out.isHead() ? 0 : response.size() - body.length;
          left > 0;
          left -= zeros.length) {
        stream.write(zeros, 0, (int) Math.min(left, zeros.length));
      }
    };
  }

  private Reply through(ExchangeInterceptor interceptor, Supplier<Reply> service) {
    exchange.addInterceptor(interceptor);
    return service.get();
  }

  private Reply losing(Supplier<Reply> service) {
    exchange.loseReply();
    return service.get();
  }

  private Reply spoil(Frames frames, @Nullable InjectedFault struck) {
    if (struck == null) {
      return frames;
    }
    FaultEffect effect = struck.fault().effect();
    return switch (struck.kind()) {
      case CUT_STREAM_AFTER ->
          endingEarly(
              struck, ((FaultEffect.CutStream) effect).frames(), frames, out -> exchange.abort());
      case FAIL_STREAM_AFTER ->
          endingEarly(
              struck, ((FaultEffect.FailStream) effect).frames(), frames, frames::writeFailure);
      default -> throw new IllegalStateException(struck.kind() + " strikes no stream");
    };
  }

  /** The strike is held for this stream, and given back if it ends within its frames. */
  private Reply endingEarly(
      InjectedFault struck, int mostFrames, Frames frames, Frames.EarlyEnd end) {
    Frames.EarlyEnd noted =
        out -> {
          journalEntry.noteFault(struck.description());
          end.finish(out);
        };
    return frames.limit(mostFrames, noted, () -> world.faults().takeBackStrike(struck));
  }

  private Faults.Route route() {
    return publicUrl == null
        ? new Faults.Route(exchange.method(), exchange.path(), false)
        : new Faults.Route(exchange.method(), publicUrl.asPath(), true);
  }

  private @Nullable String sandboxIdInPath() {
    Matcher path = SANDBOX_PATH.matcher(exchange.path());
    return path.lookingAt() ? path.group(1) : null;
  }
}
