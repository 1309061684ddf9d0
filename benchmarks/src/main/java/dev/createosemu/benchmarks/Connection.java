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
    return sandboxIn(post(SANDBOXES, "{\"shape\":\"s-1vcpu-1gb\"}"));
  }

  static String sandboxIn(String reply) {
    return SANDBOXES + "/" + idIn(reply);
  }

  static String idIn(String reply) {
    int start = reply.indexOf("\"id\":\"") + "\"id\":\"".length();
    return reply.substring(start, reply.indexOf('"', start));
  }

  /** Runs a script in {@code sh}, which must succeed. */
  String exec(String sandbox, String script) throws IOException {
    String reply = post(sandbox + "/exec", command("sh", script));
    if (!reply.contains("\"exit_code\":0")) {
      throw new IOException(reply);
    }
    return reply;
  }

  /** Runs a script in {@code bash}, and returns the reply however it ended. */
  String bash(String sandbox, String script) throws IOException {
    return post(sandbox + "/exec", command("bash", script));
  }

  /** Starts a streamed exec, and leaves its frames unread. */
  void stream(String sandbox, String script) throws IOException {
    String json = command("sh", script);
    String start = "POST " + sandbox + "/exec?stream=true";
    send(start, withBody(json));
    String status = line();
    if (!status.startsWith("HTTP/1.1 2")) {
      throw new Refused(start, status, "");
    }
  }

  static String command(String shell, String script) {
    String quoted = script.replace("\\", "\\\\").replace("\"", "\\\"");
    return "{\"cmd\":\"" + shell + "\",\"args\":[\"-c\",\"" + quoted + "\"]}";
  }

  String get(String path) throws IOException {
    return exchange("GET " + path, "\r\n");
  }

  String delete(String path) throws IOException {
    return exchange("DELETE " + path, "\r\n");
  }

  String post(String path, String json) throws IOException {
    return exchange("POST " + path, withBody(json));
  }

  /** Sends a block so many times, and like most clients reads nothing until all is sent. */
  String put(String path, byte[] block, int times) throws IOException {
    send("PUT " + path, "Content-Length: " + (long) block.length * times + "\r\n\r\n");
    for (int i = 0; i < times; i++) {
      socket.getOutputStream().write(block);
    }
    return reply("PUT " + path);
  }

  /** Reads a chunked reply, and keeps none of it. Returns its length. */
  long download(String path) throws IOException {
    send("GET " + path, "\r\n");
    String status = line();
    if (!status.startsWith("HTTP/1.1 2")) {
      throw new Refused("GET " + path, status, "");
    }
    while (!line().isEmpty()) {
      // Its headers are of no interest.
    }
    byte[] buffer = new byte[1 << 20];
    long total = 0;
    int size;
    do {
      size = Integer.parseInt(line(), 16);
      total += in.readNBytes(buffer, 0, size);
      line();
    } while (size > 0);
    return total;
  }

  @Override
  public void close() throws IOException {
    // No lingering port, of which ten thousand rounds would run out.
    socket.setSoLinger(true, 0);
    socket.close();
  }

  /** A reply that is no success. */
  static final class Refused extends IOException {
    private static final long serialVersionUID = 1;

    final int status;
    final String reason;

    Refused(String request, String statusLine, String body) {
      super(request + " gave " + statusLine + " " + body);
      this.reason = body.replaceFirst("(?s).*?\"(?:data|message)\":\"?([^\"]{0,70}).*", "$1");
      this.status = Integer.parseInt(statusLine.split(" ", -1)[1]);
    }
  }

  private static String withBody(String json) {
    return "Content-Type: application/json\r\nContent-Length: " + json.length() + "\r\n\r\n" + json;
  }

  private String exchange(String start, String rest) throws IOException {
    send(start, rest);
    return reply(start);
  }

  private void send(String start, String rest) throws IOException {
    socket
        .getOutputStream()
        .write(
            (start + " HTTP/1.1\r\nHost: localhost\r\nX-Api-Key: emulator-key\r\n" + rest)
                .getBytes(UTF_8));
  }

  private String reply(String start) throws IOException {
    String status = line();
    int length = -1;
    for (String header = line(); !header.isEmpty(); header = line()) {
      if (header.toLowerCase(Locale.ROOT).startsWith("content-length:")) {
        length = Integer.parseInt(header.substring(header.indexOf(':') + 1).strip());
      }
    }
    String body =
        status.contains(" 204")
            ? ""
            : length < 0 ? chunks() : new String(in.readNBytes(length), UTF_8);
    if (!status.startsWith("HTTP/1.1 2")) {
      throw new Refused(start, status, body);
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
