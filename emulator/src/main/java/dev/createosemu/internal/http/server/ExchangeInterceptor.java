package dev.createosemu.internal.http.server;

import java.io.OutputStream;

/** Watches an exchange, or gets in the way of its reply. */
public interface ExchangeInterceptor {
  /** Sees a piece of the request's body as it is read. */
  default void received(byte[] bytes, int offset, int length) {}

  /** Sees that the request's body has been read to its end. */
  default void receivedAll() {}

  /** Sees the whole body once it has been inflated. */
  default void decoded(byte[] body) {}

  /** Called once, before anything of the reply is sent. It may block. */
  default void replying(int status) {}

  /** Returns the stream through which the reply's body goes. */
  default OutputStream wrap(OutputStream body) {
    return body;
  }
}
