package dev.createosemu.internal.http;

import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.journal.Entry;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.ExchangeInterceptor;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Copies an exchange into the journal. */
record JournalInterceptor(Exchange exchange, Entry entry) implements ExchangeInterceptor {
  static Entry record(Exchange exchange, World world) {
    List<Map.Entry<String, String>> headers = new ArrayList<>();
    exchange.forEachHeader((name, value) -> headers.add(Map.entry(name, value)));
    String query = Objects.requireNonNullElse(exchange.rawQuery(), "");
    Entry entry =
        world
            .journal()
            .add(
                new Entry.Head(
                    world.clock().peek(),
                    exchange.method(),
                    exchange.path(),
                    query,
                    headers,
                    exchange.hasBody()));
    exchange.addInterceptor(new JournalInterceptor(exchange, entry));
    return entry;
  }

  @Override
  public void received(byte[] bytes, int offset, int length) {
    entry.noteBody(bytes, offset, length);
  }

  @Override
  public void receivedAll() {
    entry.noteEndOfBody();
  }

  @Override
  public void decoded(byte[] body) {
    entry.replaceBody(body);
  }

  @Override
  public void replying(int status) {
    List<Map.Entry<String, String>> headers = new ArrayList<>();
    exchange.forEachReplyHeader((name, value) -> headers.add(Map.entry(name, value)));
    entry.noteReplyHeaders(headers);
    entry.noteStatus(status);
  }

  @Override
  public OutputStream wrap(OutputStream body) {
    return new FilterOutputStream(body) {
      @Override
      public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        entry.noteReply(bytes, offset, length);
        out.write(bytes, offset, length);
      }
    };
  }
}
