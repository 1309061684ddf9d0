package dev.createosemu.internal.config;

import dev.createosemu.Fault;
import dev.createosemu.FaultEffect;
import dev.createosemu.FaultEffect.CutStream;
import dev.createosemu.FaultEffect.Delay;
import dev.createosemu.FaultEffect.Fail;
import dev.createosemu.FaultEffect.FailStream;
import dev.createosemu.FaultEffect.LoseReply;
import dev.createosemu.FaultEffect.Maintenance;
import dev.createosemu.FaultEffect.NotReady;
import dev.createosemu.FaultEffect.RateLimit;
import dev.createosemu.FaultEffect.Reply;
import dev.createosemu.FaultEffect.ResetConnection;
import dev.createosemu.FaultEffect.Slow;
import dev.createosemu.FaultEffect.SlowBody;
import dev.createosemu.FaultEffect.Stall;
import dev.createosemu.FaultEffect.Status;
import dev.createosemu.FaultEffect.Vanish;
import dev.createosemu.Operation;
import dev.createosemu.internal.text.Text;
import java.util.stream.Stream;

/**
 * Every kind of fault, named as its key is. {@link FaultEffect} stays open for later releases, so
 * this is the closed set: a switch expression over it does not compile with a kind left out.
 */
public enum FaultKind {
  STATUS(Status.class, Strikes.REQUEST),
  REPLY(Reply.class, Strikes.REQUEST),
  RATE_LIMIT(RateLimit.class, Strikes.REQUEST),
  MAINTENANCE(Maintenance.class, Strikes.REQUEST),
  NOT_READY(NotReady.class, Strikes.REQUEST),
  DELAY(Delay.class, Strikes.REQUEST),
  SLOW_BODY(SlowBody.class, Strikes.REQUEST),
  RESET_CONNECTION(ResetConnection.class, Strikes.REQUEST),
  LOSE_REPLY(LoseReply.class, Strikes.REQUEST),
  VANISH(Vanish.class, Strikes.REQUEST),
  CUT_STREAM_AFTER(CutStream.class, Strikes.STREAM),
  FAIL_STREAM_AFTER(FailStream.class, Strikes.STREAM),
  STALL(Stall.class, Strikes.OPERATION),
  FAIL(Fail.class, Strikes.OPERATION),
  SLOW(Slow.class, Strikes.OPERATION);

  private final Class<? extends FaultEffect> effect;
  private final Strikes strikes;

  FaultKind(Class<? extends FaultEffect> effect, Strikes strikes) {
    this.effect = effect;
    this.strikes = strikes;
  }

  /** What a fault strikes. */
  public enum Strikes {
    REQUEST,
    STREAM,
    OPERATION
  }

  public static FaultKind of(Fault fault) {
    return Stream.of(values())
        .filter(kind -> kind.effect.isInstance(fault.effect()))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("no kind of fault has " + fault.effect()));
  }

  public Strikes strikes() {
    return strikes;
  }

  Fault read(Value body, Fields others) {
    return switch (this) {
      case STATUS ->
          others
              .optional("message")
              .map(message -> Fault.status(body.smallNumber(), message.text()))
              .orElseGet(() -> Fault.status(body.smallNumber()));
      case REPLY -> Fault.reply(StubReader.response(body));
      case RATE_LIMIT -> switchedOn(body, Fault.rateLimit());
      case MAINTENANCE -> switchedOn(body, Fault.maintenance());
      case NOT_READY -> switchedOn(body, Fault.notReady());
      case DELAY -> Fault.delay(body.duration());
      case SLOW_BODY -> Fault.slowBody((int) Math.min(body.size(), Integer.MAX_VALUE));
      case RESET_CONNECTION -> switchedOn(body, Fault.resetConnection());
      case LOSE_REPLY -> switchedOn(body, Fault.loseReply());
      case VANISH -> switchedOn(body, Fault.vanish());
      case CUT_STREAM_AFTER -> Fault.cutStreamAfter(body.smallNumber());
      case FAIL_STREAM_AFTER -> Fault.failStreamAfter(body.smallNumber());
      case STALL -> Fault.stall(body.choice(Operation.values()));
      case FAIL -> Fault.fail(body.choice(Operation.values()));
      case SLOW -> Fault.slow(body.choice(Operation.values()), others.required("by").duration());
    };
  }

  Document write(FaultEffect it) {
    String key = Text.wireName(this);
    return switch (this) {
      case STATUS ->
          Document.of(key, ((Status) it).code()).with("message", ((Status) it).message());
      case REPLY -> Document.of(key, StubWriter.response(((Reply) it).response()));
      case RATE_LIMIT, MAINTENANCE, NOT_READY, RESET_CONNECTION, LOSE_REPLY, VANISH ->
          Document.of(key, true);
      case DELAY -> Document.of(key, ((Delay) it).duration());
      case SLOW_BODY -> Document.of(key, ((SlowBody) it).bytesPerSecond());
      case CUT_STREAM_AFTER -> Document.of(key, ((CutStream) it).frames());
      case FAIL_STREAM_AFTER -> Document.of(key, ((FailStream) it).frames());
      case STALL -> Document.of(key, ((Stall) it).operation());
      case FAIL -> Document.of(key, ((Fail) it).operation());
      case SLOW -> Document.of(key, ((Slow) it).operation()).with("by", ((Slow) it).by());
    };
  }

  private static Fault switchedOn(Value flag, Fault fault) {
    if (!flag.flag()) {
      throw new IllegalArgumentException(
          flag.path() + " must be true; leave the fault out to have none");
    }
    return fault;
  }
}
