package dev.createosemu.internal.tls;

import dev.createosemu.internal.text.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;

/** Reads the certificates of authorities that a user lists, in PEM or DER. */
public final class AuthorityFiles {
  /** A whole system's bundle has a quarter of this. */
  private static final int MOST_BYTES = 1 << 20;

  private AuthorityFiles() {}

  public static List<X509Certificate> read(Path file) {
    try {
      if (!Files.isRegularFile(file)) {
        throw refusal(file + (Files.exists(file) ? " is not a file" : " does not exist"));
      }
      if (Files.size(file) > MOST_BYTES) {
        throw refusal(file + " is larger than 1 MiB");
      }
      return parse(Files.readAllBytes(file), file.toString());
    } catch (IOException e) {
      throw refusal(file + " cannot be read (" + e + ")");
    }
  }

  /** The name is for a refusal. */
  public static List<X509Certificate> parse(byte[] content, String name) {
    String complaint = name + " must hold one or more certificates and no key, in PEM or DER";
    try {
      List<X509Certificate> certificates =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(content))
              .stream()
              .map(X509Certificate.class::cast)
              .toList();
      // Newer JDKs pass over a last one that is cut short.
      int begun = Bytes.toString(content).split("-----BEGIN ", -1).length - 1;
      if (certificates.isEmpty() || certificates.size() < begun) {
        throw refusal(complaint);
      }
      return certificates;
    } catch (CertificateException e) {
      throw refusal(complaint);
    }
  }

  private static IllegalArgumentException refusal(String problem) {
    return new IllegalArgumentException("ca_certificates: " + problem);
  }
}
