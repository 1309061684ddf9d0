package dev.createosemu.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.Settings;
import dev.createosemu.internal.tls.AuthorityFiles;
import dev.createosemu.internal.tls.Certificates;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;

/** The list {@code ca_certificates}. An item is a file's path, or PEM itself. */
final class AuthorityDocument {
  static final String KEY = "ca_certificates";

  private AuthorityDocument() {}

  static List<X509Certificate> read(Value list) {
    return list.list(AuthorityDocument::readItem).stream().flatMap(List::stream).toList();
  }

  static boolean namesAFile(Value list) {
    return list.list(AuthorityDocument::isPem).contains(false);
  }

  /** Writes no path, since the reader may be on another machine. */
  static List<String> write(Settings settings) {
    return settings.caCertificates().stream().map(Certificates::toPem).toList();
  }

  private static boolean isPem(Value item) {
    return item.text().contains("-----BEGIN");
  }

  private static List<X509Certificate> readItem(Value item) {
    String text = item.text();
    return isPem(item)
        ? AuthorityFiles.parse(text.getBytes(UTF_8), "the text")
        : AuthorityFiles.read(Path.of(text));
  }
}
