package dev.createosemu.internal.simulated.commands.net.http;

import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.text.Bytes;
import java.util.function.ObjIntConsumer;

/** A request's body: bytes of a known size, or whatever arrives on a descriptor. */
public sealed interface Payload {
  Payload NONE = new Sized(Content.EMPTY);
  int CHUNK_BYTES = 65_536;

  /** Gives each piece to the consumer, as a buffer and a length. */
  void forEachPiece(GuestProcess process, ObjIntConsumer<byte[]> consumer);

  /** A stored file or text. Sending it to a stub needs only its size. */
  record Sized(Content content) implements Payload {
    @Override
    public void forEachPiece(GuestProcess process, ObjIntConsumer<byte[]> consumer) {
      byte[] buffer = new byte[(int) Math.min(CHUNK_BYTES, content.size())];
      for (long position = 0; position < content.size(); position += buffer.length) {
        consumer.accept(buffer, content.read(position, buffer, 0, buffer.length));
      }
    }
  }

  /** A pipe or a device, which is sent in chunks. */
  record Streamed(int fd) implements Payload {
    @Override
    public void forEachPiece(GuestProcess process, ObjIntConsumer<byte[]> consumer) {
      byte[] buffer = new byte[CHUNK_BYTES];
      for (int count; (count = process.fds().read(fd, buffer, 0, buffer.length)) > 0; ) {
        consumer.accept(buffer, count);
      }
    }
  }

  static Payload of(String byteString) {
    return new Sized(Content.of(Bytes.toArray(byteString)));
  }

  /** Opens a file, where {@code -} is stdin. Fails with an {@code OsException}. */
  static Payload ofFile(GuestProcess process, String path) {
    if (path.equals("-")) {
      return new Streamed(0);
    }
    return process.files().stat(path).node().specialName() == null
        ? new Sized(process.files().read(path))
        : new Streamed(process.fds().open(path, OpenMode.READ));
  }
}
