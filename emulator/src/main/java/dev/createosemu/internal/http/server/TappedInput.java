package dev.createosemu.internal.http.server;

import dev.createosemu.internal.guest.net.BulkInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** A request's body, which taps see as it is read. */
final class TappedInput extends BulkInput {
  private final InputStream in;
  private final List<Tap> taps;

  TappedInput(InputStream body, List<Tap> taps) {
    this.in = body;
    this.taps = taps;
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
