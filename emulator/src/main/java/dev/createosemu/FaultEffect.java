package dev.createosemu;

import java.time.Duration;
import java.util.Optional;

/** What a {@link Fault} does. Its factory methods make these. Later releases may add kinds. */
public interface FaultEffect {
  /** See {@link Fault#status(int, String)}. */
  record Status(int code, Optional<String> message) implements FaultEffect {}

  /** See {@link Fault#reply}. */
  record Reply(StubResponse response) implements FaultEffect {}

  /** See {@link Fault#rateLimit}. */
  record RateLimit() implements FaultEffect {}

  /** See {@link Fault#maintenance}. */
  record Maintenance() implements FaultEffect {}

  /** See {@link Fault#notReady}. */
  record NotReady() implements FaultEffect {}

  /** See {@link Fault#delay}. */
  record Delay(Duration duration) implements FaultEffect {}

  /** See {@link Fault#slowBody}. */
  record SlowBody(int bytesPerSecond) implements FaultEffect {}

  /** See {@link Fault#resetConnection}. */
  record ResetConnection() implements FaultEffect {}

  /** See {@link Fault#loseReply}. */
  record LoseReply() implements FaultEffect {}

  /** See {@link Fault#vanish}. */
  record Vanish() implements FaultEffect {}

  /** See {@link Fault#cutStreamAfter}. */
  record CutStream(int frames) implements FaultEffect {}

  /** See {@link Fault#failStreamAfter}. */
  record FailStream(int frames) implements FaultEffect {}

  /** See {@link Fault#stall}. */
  record Stall(Operation operation) implements FaultEffect {}

  /** See {@link Fault#fail}. */
  record Fail(Operation operation) implements FaultEffect {}

  /** See {@link Fault#slow}. */
  record Slow(Operation operation, Duration by) implements FaultEffect {}
}
