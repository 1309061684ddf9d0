package dev.createosemu.internal.platform.port;

import dev.createosemu.internal.guest.os.Connection;
import org.jspecify.annotations.Nullable;

/**
 * A TCP connection to a port of the guest.
 *
 * @param connection null if nothing listened, which reads as closed at once
 */
record SocketEndpoint(@Nullable Connection connection, Runnable onClose) implements Endpoint {
  @Override
  public boolean isReadable() {
    return connection == null || connection.incoming().isReadable();
  }

  @Override
  public int take(byte[] buffer, int offset, int length) {
    return connection == null ? 0 : connection.incoming().take(buffer, offset, length);
  }

  @Override
  public boolean isWritable() {
    return connection == null || connection.outgoing().isWritable();
  }

  @Override
  public boolean put(byte[] bytes) {
    if (connection == null || !connection.outgoing().hasReader()) {
      return false;
    }
    connection.outgoing().put(bytes);
    return true;
  }

  @Override
  public void close() {
    if (connection != null) {
      connection.close();
    }
    onClose.run();
  }
}
