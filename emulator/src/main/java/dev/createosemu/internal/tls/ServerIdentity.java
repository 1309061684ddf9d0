package dev.createosemu.internal.tls;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;

/**
 * What an HTTPS port presents.
 *
 * @param anchor the certificate that a client must trust
 */
public record ServerIdentity(SSLContext context, X509Certificate anchor) {
  public static ServerIdentity issuedBy(Authority authority, List<String> moreHosts) {
    try {
      return new ServerIdentity(
          contextOf(new KeysByName(authority, Hosts.parse(moreHosts))), authority.certificate());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads a PKCS #12 or JKS file, which must hold one private key under the same password. */
  public static ServerIdentity inKeyStore(Path file, String password) {
    try {
      KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
      List<String> keys = new ArrayList<>();
      for (String alias : Collections.list(store.aliases())) {
        if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
          keys.add(alias);
        }
      }
      if (keys.size() != 1) {
        throw new GeneralSecurityException(
            "it must hold one private key, but holds " + keys.size());
      }
      var managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      managers.init(store, password.toCharArray());
      Certificate[] chain = store.getCertificateChain(keys.get(0));
      return new ServerIdentity(
          contextOf(managers.getKeyManagers()), (X509Certificate) chain[chain.length - 1]);
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "cannot use the keystore " + file + ": " + e.getMessage(), e);
    }
  }

  private static SSLContext contextOf(KeyManager... keys) throws GeneralSecurityException {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys, new TrustManager[0], null);
    return context;
  }
}
