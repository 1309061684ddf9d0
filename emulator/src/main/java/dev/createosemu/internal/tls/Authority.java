package dev.createosemu.internal.tls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.stream.Stream;

/**
 * A certificate authority whose key never leaves this object. It writes its certificates itself,
 * because the JDK has no public way to, and a library that does weighs as much as the emulator.
 * Clients judge them by the wall clock, so they are dated by that.
 */
public final class Authority {
  private static final byte[] ECDSA_WITH_SHA256 = Der.sequence(Der.oid("2a8648ce3d040302"));
  private static final byte[] COMMON_NAME = Der.oid("550403");
  private static final byte[] SUBJECT_KEY_ID = Der.oid("551d0e");
  private static final byte[] KEY_USAGE = Der.oid("551d0f");
  private static final byte[] ALTERNATIVE_NAMES = Der.oid("551d11");
  private static final byte[] BASIC_CONSTRAINTS = Der.oid("551d13");
  private static final byte[] AUTHORITY_KEY_ID = Der.oid("551d23");
  private static final byte[] EXTENDED_KEY_USAGE = Der.oid("551d25");
  private static final byte[] SERVER_AUTHENTICATION = Der.oid("2b06010505070301");

  /** Some clients refuse a certificate that is valid for over 398 days. */
  private static final Duration VALIDITY = Duration.ofDays(365);

  private final SecureRandom random = new SecureRandom();
  private final KeyPair keys = newKeys();
  private final KeyPair serverKeys = newKeys();
  private final byte[] keyId = new byte[20];
  private final byte[] name;
  private final X509Certificate certificate;

  public Authority() {
    random.nextBytes(keyId);
    name = name("CreateOS emulator authority " + HexFormat.of().formatHex(keyId, 0, 4));
    certificate =
        sign(
            name,
            keys.getPublic(),
            critical(BASIC_CONSTRAINTS, Der.sequence(Der.TRUE)),
            critical(KEY_USAGE, Der.bits(1, (byte) 0x06)),
            extension(SUBJECT_KEY_ID, Der.octets(keyId)));
  }

  public X509Certificate certificate() {
    return certificate;
  }

  /** Returns the key of every certificate that {@link #issue} makes. */
  PrivateKey serverKey() {
    return serverKeys.getPrivate();
  }

  X509Certificate issue(Hosts hosts) {
    byte[][] names =
        Stream.concat(
                hosts.names().stream().map(host -> Der.tagged(0x82, host.getBytes(UTF_8))),
                hosts.addresses().stream().map(address -> Der.tagged(0x87, address.getAddress())))
            .toArray(byte[][]::new);
    return sign(
        name("CreateOS emulator"),
        serverKeys.getPublic(),
        critical(BASIC_CONSTRAINTS, Der.sequence()),
        critical(KEY_USAGE, Der.bits(7, (byte) 0x80)),
        extension(EXTENDED_KEY_USAGE, Der.sequence(SERVER_AUTHENTICATION)),
        extension(AUTHORITY_KEY_ID, Der.sequence(Der.tagged(0x80, keyId))),
        extension(ALTERNATIVE_NAMES, Der.sequence(names)));
  }

  private X509Certificate sign(byte[] subject, PublicKey key, byte[]... extensions) {
    Instant now = Instant.now();
    byte[] content =
        Der.sequence(
            Der.tagged(0xa0, Der.integer(BigInteger.TWO)),
            Der.integer(new BigInteger(120, random).add(BigInteger.ONE)),
            ECDSA_WITH_SHA256,
            name,
            Der.sequence(Der.time(now.minus(Duration.ofDays(1))), Der.time(now.plus(VALIDITY))),
            subject,
            key.getEncoded(),
            Der.tagged(0xa3, Der.sequence(extensions)));
    try {
      Signature signature = Signature.getInstance("SHA256withECDSA");
      signature.initSign(keys.getPrivate());
      signature.update(content);
      return Certificates.read(
          Der.sequence(content, ECDSA_WITH_SHA256, Der.bits(0, signature.sign())));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("cannot sign a certificate", e);
    }
  }

  private static byte[] name(String commonName) {
    return Der.sequence(Der.set(Der.sequence(COMMON_NAME, Der.text(commonName))));
  }

  private static byte[] extension(byte[] id, byte[] value) {
    return Der.sequence(id, Der.octets(value));
  }

  private static byte[] critical(byte[] id, byte[] value) {
    return Der.sequence(id, Der.TRUE, Der.octets(value));
  }

  private static KeyPair newKeys() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java runtime has no elliptic curves", e);
    }
  }
}
