package dev.createosemu.internal.docker.egress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.createosemu.internal.text.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a mirror's links to itself, which a guest could not follow, into links to the origin. */
final class MirrorLinks {
  private static final int PIECE_BYTES = 65_536;

  private final String origin;
  private final Pattern link;
  private final Pattern rootedLocation;
  private final int longestLink;

  /** The origin is the server that the guest believes it has reached. */
  MirrorLinks(Origin origin, MirrorUrl mirror) {
    Origin server = mirror.server();
    this.origin = origin.toString();
    String folder = Pattern.quote(mirror.folder());
    // A mirror that is told the origin's name may join it with its own scheme or port.
    String servers =
        "https?://%s%s|(?:%s|%s)://%s(?::%s|%s)"
            .formatted(
                Pattern.quote(server.host()),
                portPattern(server),
                origin.scheme(),
                server.scheme(),
                Pattern.quote(origin.host()),
                server.port(),
                portPattern(origin));
    String rooted = mirror.folder().isEmpty() ? "" : "|href=[\"']" + folder;
    this.link = Pattern.compile("(?:(?i:" + servers + ")" + folder + rooted + ")(?![\\w.:@%-])");
    this.rootedLocation = Pattern.compile("^" + folder + "/");
    this.longestLink = this.origin.length() + mirror.toString().length() + 16;
  }

  String inHeader(String name, String value) {
    String absolute = in(value);
    return name.equalsIgnoreCase("Location")
        ? rootedLocation.matcher(absolute).replaceFirst("/")
        : absolute;
  }

  /** Copies a body as it comes. Only the end of an unfinished line waits for more. */
  void copy(InputStream body, OutputStream out) throws IOException {
    byte[] piece = new byte[PIECE_BYTES];
    String held = "";
    for (int count; (count = body.read(piece)) >= 0; ) {
      String text = held + new String(piece, 0, count, ISO_8859_1);
      int cut = Math.max(text.lastIndexOf('\n') + 1, text.length() - longestLink);
      var done = new StringBuilder();
      int copied = 0;
      for (Matcher found = link.matcher(text); found.find() && found.start() < cut; ) {
        done.append(text, copied, found.start()).append(replacementOf(found.group()));
        copied = found.end();
      }
      cut = Math.max(cut, copied);
      out.write(Bytes.toArray(done.append(text, copied, cut).toString()));
      held = text.substring(cut);
    }
    out.write(Bytes.toArray(in(held)));
  }

  private String in(String text) {
    return link.matcher(text).replaceAll(found -> replacementOf(found.group()));
  }

  private String replacementOf(String found) {
    return found.startsWith("href") ? found.substring(0, "href='".length()) + origin : origin;
  }

  private static String portPattern(Origin server) {
    return "(?::" + server.port() + (server.hasUsualPort() ? ")?" : ")");
  }
}
