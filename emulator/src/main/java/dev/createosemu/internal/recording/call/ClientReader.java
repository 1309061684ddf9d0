package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.wire.HttpHead;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts whole requests together from what a client sends. */
public abstract class ClientReader implements WireReader.Listener {
  private @Nullable HttpHead head;
  private Payload body = new Payload();

  protected abstract void request(HttpHead head, Payload body);

  @Override
  public final boolean head(HttpHead newHead) {
    head = newHead;
    body = new Payload();
    return true;
  }

  @Override
  public final void body(String data) {
    body.add(data);
  }

  @Override
  public final void endOfMessage() {
    request(Objects.requireNonNull(head), body);
  }
}
