package dev.createosemu.internal.docker.egress;

import dev.createosemu.Settings;
import dev.createosemu.internal.docker.agent.AgentStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** Both ends of the TLS that the emulator takes part in: towards a guest, and towards a mirror. */
final class Tls {
  private static final int HANDSHAKE_MILLIS = 15_000;

  private Tls() {}

  /** Answers a guest's hello, which has been read, under the emulator's own authority. */
  static Socket accept(String host, InputStream hello, AgentStream stream) throws IOException {
    return GuestAuthorities.identityOf(host)
        .getSocketFactory()
        .createSocket(socketOver(stream), hello, true);
  }

  /** Fails unless the server's certificate fits its name, and is from a trusted authority. */
  static Socket connect(Origin server, Socket connection, Settings settings) throws IOException {
    var tls =
        (SSLSocket)
            GuestAuthorities.ofMirrors(settings)
                .getSocketFactory()
                .createSocket(connection, server.host(), server.port(), true);
    SSLParameters parameters = tls.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    tls.setSSLParameters(parameters);
    tls.setSoTimeout(HANDSHAKE_MILLIS);
    tls.startHandshake();
    tls.setSoTimeout(0);
    return tls;
  }

  /** The JDK lays blocking TLS only over a socket. */
  private static Socket socketOver(AgentStream stream) {
    return new Socket() {
      @Override
      public InputStream getInputStream() {
        return stream.input();
      }

      @Override
      public OutputStream getOutputStream() {
        return stream.output();
      }

      @Override
      public boolean isConnected() {
        return true;
      }

      @Override
      public void shutdownOutput() {
        stream.end();
      }

      @Override
      public void shutdownInput() {}
    };
  }
}
