package dev.createosemu.internal.simulated;

import dev.createosemu.internal.machine.Endpoint;
import dev.createosemu.internal.simulated.os.Connection;

/** A TCP connection to a port of a kernel. */
record SocketEndpoint(Connection connection) implements Endpoint {
  @Override
  public boolean isReadable() {
    return connection.incoming().isReadable();
  }

  @Override
  public int take(byte[] buffer, int offset, int length) {
    return connection.incoming().take(buffer, offset, length);
  }

  @Override
  public boolean isWritable() {
    return connection.outgoing().isWritable();
  }

  @Override
  public boolean put(byte[] bytes) {
    if (!connection.outgoing().hasReader()) {
      return false;
    }
    connection.outgoing().put(bytes);
    return true;
  }

  @Override
  public void close() {
    connection.close();
  }
}
