package dev.createosemu.internal.http.fault;

import dev.createosemu.Fault;
import dev.createosemu.FaultEffect;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.fault.Faults;
import dev.createosemu.internal.control.fault.InjectedFault;
import dev.createosemu.internal.control.journal.Entry;
import dev.createosemu.internal.http.api.Frames;
import dev.createosemu.internal.http.api.JSend;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.gate.Cors;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.Refusal;
import dev.createosemu.internal.platform.account.Account;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lets the world's faults strike one request. Use it only inside the world. */
public record FaultGate(
    Exchange exchange, World world, @Nullable Account account, Entry journalEntry) {
  private static final Pattern SANDBOX_PATH = Pattern.compile("(?i)/v1/sandboxes/([^/]+)");

  /** Returns the reply, which is the service's own unless a fault strikes. */
  public Reply pass(Supplier<Reply> service) {
    if (world.faults().isEmpty() || exchange.method().equals("OPTIONS")) {
      return service.get();
    }
    Faults.Target target = target();
    Fault fault = noted(world.faults().strikeRequest(target));
    Reply inItsPlace = fault == null ? null : strike(fault);
    if (inItsPlace != null) {
      return inItsPlace;
    }
    Reply reply = service.get();
    return reply instanceof Frames frames
        ? spoil(frames, world.faults().strikeStream(target))
        : reply;
  }

  /** Returns null if the service is still to do the work. */
  private @Nullable Reply strike(Fault fault) {
    FaultEffect effect = fault.effect();
    fault
        .retryAfter()
        .ifPresent(
            wait ->
                exchange.setHeader(
                    "Retry-After", Long.toString(wait.plusNanos(999_999_999).toSeconds())));
    if (effect instanceof FaultEffect.Status status) {
      Cors.answer(exchange);
      return out -> JSend.refuse(out, status.code(), StatusWords.of(status), world.rules());
    } else if (effect instanceof FaultEffect.RateLimit) {
      throw Refusal.rateLimited();
    } else if (effect instanceof FaultEffect.Maintenance) {
      throw Refusal.maintenance();
    } else if (effect instanceof FaultEffect.NotReady) {
      throw world.rules().notReady();
    } else if (effect instanceof FaultEffect.Delay delay) {
      exchange.addTap(new Slowness(exchange, world.clock()).delaying(delay.duration()));
    } else if (effect instanceof FaultEffect.SlowBody slow) {
      exchange.addTap(new Slowness(exchange, world.clock()).throttling(slow.bytesPerSecond()));
    } else {
      exchange.loseReply();
    }
    return effect instanceof FaultEffect.ResetConnection ? unused -> {} : null;
  }

  /** The strike is held for this stream, and given back if it ends within its frames. */
  private Reply spoil(Frames frames, @Nullable InjectedFault struck) {
    if (struck == null) {
      return frames;
    }
    FaultEffect effect = struck.fault().effect();
    int most =
        effect instanceof FaultEffect.CutStream cut
            ? cut.frames()
            : ((FaultEffect.FailStream) effect).frames();
    Frames.EarlyEnd earlyEnd =
        out -> {
          journalEntry.noteFault(struck.description());
          if (effect instanceof FaultEffect.CutStream) {
            exchange.abort();
          } else {
            frames.writeFailure(out);
          }
        };
    return unused -> {
      if (!frames.sendAtMost(most, exchange, earlyEnd)) {
        world.clock().run(struck::takeBackStrike);
      }
    };
  }

  private @Nullable Fault noted(@Nullable InjectedFault struck) {
    if (struck == null) {
      return null;
    }
    journalEntry.noteFault(struck.description());
    return struck.fault();
  }

  private Faults.Target target() {
    Matcher path = SANDBOX_PATH.matcher(exchange.path());
    return new Faults.Target(
        exchange.method(), exchange.path(), account, path.lookingAt() ? path.group(1) : null);
  }
}
