package dev.createosemu.internal.http.server;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** A request's body, which taps see as it is read. */
final class TappedInput extends FilterInputStream {
  private final List<Tap> taps;

  TappedInput(InputStream body, List<Tap> taps) {
    super(body);
    this.taps = taps;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = in.read(buffer, offset, length);
    if (count > 0) {
      taps.forEach(tap -> tap.received(buffer, offset, count));
    } else if (count < 0) {
      taps.forEach(Tap::receivedAll);
    }
    return count;
  }
}
