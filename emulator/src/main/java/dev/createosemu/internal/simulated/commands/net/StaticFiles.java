package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.commands.net.http.Payload;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.net.HttpServer;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.internal.wire.HttpHead.Header;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Answers one request from a directory, as Python's {@code http.server} does. */
record StaticFiles(GuestProcess process, HttpHead request, String root) {
  private static final String HTML = "text/html; charset=utf-8";
  private static final String PAGE =
      """
      <!DOCTYPE HTML>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <title>%1$s</title>
      </head>
      <body>
      <h1>%1$s</h1>
      %2$s</body>
      </html>
      """;

  void answer() {
    String method = request.word(0);
    if (!method.equals("GET") && !method.equals("HEAD")) {
      sendError(501, "Unsupported method ('" + method + "')");
      return;
    }
    String[] pathAndQuery = request.word(1).split("\\?", 2);
    String path = Percent.decode(pathAndQuery[0]);
    // Normalized before it is joined, so that no ".." can climb out of the root.
    String file = root + Paths.normalize("/" + path) + (path.endsWith("/") ? "/" : "");
    try {
      if (!process.files().isDirectory(file)) {
        sendFile(file);
      } else if (path.endsWith("/")) {
        sendDirectory(file, path);
      } else {
        String query = pathAndQuery.length == 2 ? "?" + pathAndQuery[1] : "";
        send(301, Content.EMPTY, new Header("Location", pathAndQuery[0] + "/" + query));
      }
    } catch (OsException missing) {
      sendError(404, "File not found");
    }
  }

  private void sendDirectory(String directory, String path) {
    FileAccess files = process.files();
    for (String index : List.of("index.html", "index.htm")) {
      if (files.statOrNull(directory + index) != null) {
        sendFile(directory + index);
        return;
      }
    }
    var items = new StringBuilder("<hr>\n<ul>\n");
    for (String name :
        files.list(directory).stream().sorted(String.CASE_INSENSITIVE_ORDER).toList()) {
      String slash = files.isDirectory(directory + name) ? "/" : "";
      String mark = files.lstat(directory + name).isSymlink() ? "@" : slash;
      items.append("<li><a href=\"" + Percent.encode(name) + slash + "\">");
      items.append(escape(name) + mark + "</a></li>\n");
    }
    sendPage(200, "Directory listing for " + path, items + "</ul>\n<hr>\n");
  }

  private void sendFile(String file) {
    Stat stat = process.files().stat(file);
    send(
        200,
        process.files().read(file),
        new Header("Content-type", contentType(file)),
        new Header("Last-Modified", httpDate(stat.modified())));
  }

  private void sendError(int status, String message) {
    sendPage(
        status,
        "Error response",
        "<p>Error code: " + status + "</p>\n<p>Message: " + escape(message) + ".</p>\n");
  }

  private void sendPage(int status, String title, String body) {
    send(status, Content.of(PAGE.formatted(escape(title), body)), new Header("Content-type", HTML));
  }

  private void send(int status, Content body, Header... extra) {
    Instant now = process.kernel().now();
    String time = Strftime.format("%d/%b/%Y %H:%M:%S", now.atZone(ZoneOffset.UTC));
    process
        .err()
        .println("127.0.0.1 - - [" + time + "] \"" + request.firstLine() + "\" " + status + " -");
    List<Header> headers = new ArrayList<>();
    headers.add(new Header("Server", "SimpleHTTP/0.6 Python/3.13.14"));
    headers.add(new Header("Date", httpDate(now)));
    headers.addAll(List.of(extra));
    headers.add(new Header("Content-Length", Long.toString(body.size())));
    String statusLine = HttpHead.reply(status, headers).firstLine().replace("HTTP/1.1", "HTTP/1.0");
    write(Payload.of(Bytes.toString(new HttpHead(statusLine, headers).toBytes())));
    if (!request.word(0).equals("HEAD")) {
      write(new Payload.Sized(body));
    }
  }

  private void write(Payload payload) {
    try {
      payload.forEachPiece(
          process, (buffer, count) -> process.fds().write(HttpServer.CLIENT_FD, buffer, 0, count));
    } catch (OsException ignored) {
      // The client has gone, which must not be taken for a missing file.
    }
  }

  private static String httpDate(Instant time) {
    return Strftime.format("%a, %d %b %Y %H:%M:%S GMT", time.atZone(ZoneOffset.UTC));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String contentType(String file) {
    String extension = file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return switch (extension) {
      case "html", "htm" -> "text/html";
      case "css", "csv", "xml" -> "text/" + extension;
      case "txt" -> "text/plain";
      case "md" -> "text/markdown";
      case "js", "mjs" -> "text/javascript";
      case "json", "pdf", "zip", "wasm" -> "application/" + extension;
      case "gz" -> "application/gzip";
      case "png", "gif", "webp", "jpeg" -> "image/" + extension;
      case "jpg" -> "image/jpeg";
      case "svg" -> "image/svg+xml";
      default -> "application/octet-stream";
    };
  }
}
