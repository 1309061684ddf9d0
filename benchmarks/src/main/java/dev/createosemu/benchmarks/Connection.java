package dev.createosemu.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Locale;

/**
 * The least that speaks HTTP/1.1 on loopback, so that the client costs far less than any server.
 */
final class Connection implements AutoCloseable {
  static final String SANDBOXES = "/v1/sandboxes";

  private final Socket socket;
  private final InputStream in;

  Connection(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(120_000);
    in = new BufferedInputStream(socket.getInputStream());
  }

  /** Creates a sandbox, and returns its path. */
  String create() throws IOException {
    String reply = post(SANDBOXES, "{\"shape\":\"s-1vcpu-1gb\"}");
    int start = reply.indexOf("\"id\":\"") + "\"id\":\"".length();
    return SANDBOXES + "/" + reply.substring(start, reply.indexOf('"', start));
  }

  String exec(String sandbox, String script) throws IOException {
    String reply = post(sandbox + "/exec", "{\"cmd\":\"sh\",\"args\":[\"-c\",\"" + script + "\"]}");
    if (!reply.contains("\"exit_code\":0")) {
      throw new IOException(reply);
    }
    return reply;
  }

  String get(String path) throws IOException {
    return exchange("GET " + path, "\r\n");
  }

  String post(String path, String json) throws IOException {
    return exchange(
        "POST " + path,
        "Content-Type: application/json\r\nContent-Length: " + json.length() + "\r\n\r\n" + json);
  }

  @Override
  public void close() throws IOException {
    // No lingering port, of which ten thousand rounds would run out.
    socket.setSoLinger(true, 0);
    socket.close();
  }

  private String exchange(String start, String rest) throws IOException {
    socket
        .getOutputStream()
        .write(
            (start + " HTTP/1.1\r\nHost: localhost\r\nX-Api-Key: emulator-key\r\n" + rest)
                .getBytes(UTF_8));
    String status = line();
    int length = -1;
    for (String header = line(); !header.isEmpty(); header = line()) {
      if (header.toLowerCase(Locale.ROOT).startsWith("content-length:")) {
        length = Integer.parseInt(header.substring(header.indexOf(':') + 1).strip());
      }
    }
    String body = length < 0 ? chunks() : new String(in.readNBytes(length), UTF_8);
    if (!status.startsWith("HTTP/1.1 2")) {
      throw new IOException(start + " gave " + status + " " + body);
    }
    return body;
  }

  private String chunks() throws IOException {
    var body = new StringBuilder();
    int size;
    do {
      size = Integer.parseInt(line(), 16);
      body.append(new String(in.readNBytes(size), UTF_8)).append(line());
    } while (size > 0);
    return body.toString();
  }

  private String line() throws IOException {
    var line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new IOException("the server closed the connection");
      }
      line.append((char) next);
    }
    return line.toString().strip();
  }
}
