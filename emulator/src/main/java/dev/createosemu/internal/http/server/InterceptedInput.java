package dev.createosemu.internal.http.server;

import dev.createosemu.internal.wire.BulkInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** A request's body, which taps see as it is read. */
final class InterceptedInput extends BulkInput {
  private final InputStream in;
  private final List<ExchangeInterceptor> interceptors;

  InterceptedInput(InputStream body, List<ExchangeInterceptor> interceptors) {
    this.in = body;
    this.interceptors = interceptors;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = in.read(buffer, offset, length);
    if (count > 0) {
      interceptors.forEach(interceptor -> interceptor.received(buffer, offset, count));
    } else if (count < 0) {
      interceptors.forEach(ExchangeInterceptor::receivedAll);
    }
    return count;
  }

  @Override
  public int available() throws IOException {
    return in.available();
  }
}
