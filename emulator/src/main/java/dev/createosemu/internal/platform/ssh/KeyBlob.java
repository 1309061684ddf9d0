package dev.createosemu.internal.platform.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.spec.ECFieldFp;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.EllipticCurve;

/** Checks that bytes are a well-formed public key or certificate in SSH's wire format. */
final class KeyBlob {
  private static final String CERTIFICATE = "-cert-v01@openssh.com";
  private static final String SECURITY_KEY = "@openssh.com";
  private static final int DSA_BITS = 1024;
  private static final int ED25519_BYTES = 32;

  private final ByteBuffer rest;

  private KeyBlob(byte[] blob) {
    rest = ByteBuffer.wrap(blob);
  }

  static String typeOf(byte[] blob) throws BadKeyException {
    return new KeyBlob(blob).read();
  }

  private String read() throws BadKeyException {
    String type = new String(field(), UTF_8);
    if (type.endsWith(CERTIFICATE)) {
      String plain = type.substring(0, type.length() - CERTIFICATE.length());
      field();
      readKey(plain.startsWith("sk-") ? plain + SECURITY_KEY : plain);
      readCertificateTail();
    } else {
      readKey(type);
    }
    if (rest.hasRemaining()) {
      throw new BadKeyException("ssh: trailing junk in public key");
    }
    return type;
  }

  private void readKey(String type) throws BadKeyException {
    switch (type) {
      case "ssh-rsa" -> readRsa();
      case "ssh-dss" -> readDsa();
      case "ssh-ed25519", "sk-ssh-ed25519@openssh.com" -> readEd25519();
      case "ecdsa-sha2-nistp256", "sk-ecdsa-sha2-nistp256@openssh.com" -> readEcdsa(256);
      case "ecdsa-sha2-nistp384" -> readEcdsa(384);
      case "ecdsa-sha2-nistp521" -> readEcdsa(521);
      default -> throw new BadKeyException("ssh: unknown key algorithm: " + type);
    }
    if (type.startsWith("sk-")) {
      field();
    }
  }

  private void readRsa() throws BadKeyException {
    var exponent = new BigInteger(1, field());
    field();
    if (exponent.bitLength() > 24) {
      throw new BadKeyException("ssh: exponent too large");
    }
    if (exponent.intValue() < 3 || !exponent.testBit(0)) {
      throw new BadKeyException("ssh: incorrect exponent");
    }
  }

  private void readDsa() throws BadKeyException {
    int bits = new BigInteger(1, field()).bitLength();
    skipFields(3);
    if (bits != DSA_BITS) {
      throw new BadKeyException("ssh: unsupported DSA key size " + bits);
    }
  }

  private void readEd25519() throws BadKeyException {
    int size = field().length;
    if (size != ED25519_BYTES) {
      throw new BadKeyException("invalid size " + size + " for Ed25519 public key");
    }
  }

  private void readEcdsa(int bits) throws BadKeyException {
    String curveName = new String(field(), UTF_8);
    byte[] point = field();
    if (!curveName.equals("nistp" + bits)) {
      throw new BadKeyException("ssh: unsupported curve");
    }
    int width = (bits + 7) / 8;
    if (point.length != 1 + 2 * width
        || point[0] != 4
        || !isOnCurve(
            bits, new BigInteger(1, point, 1, width), new BigInteger(1, point, 1 + width, width))) {
      throw new BadKeyException("ssh: invalid curve point");
    }
  }

  /**
   * The serial and type; id and principals; validity; options and extensions; signer and signature.
   */
  private void readCertificateTail() throws BadKeyException {
    take(Long.BYTES + Integer.BYTES);
    skipFields(2);
    take(2 * Long.BYTES);
    skipFields(3);
    var signer = new KeyBlob(field());
    signer.readKey(new String(signer.field(), UTF_8));
    new KeyBlob(field()).skipFields(2);
  }

  private void skipFields(int count) throws BadKeyException {
    for (int i = 0; i < count; i++) {
      field();
    }
  }

  private byte[] field() throws BadKeyException {
    return take(ByteBuffer.wrap(take(Integer.BYTES)).getInt());
  }

  private byte[] take(int count) throws BadKeyException {
    if (count < 0 || count > rest.remaining()) {
      throw new BadKeyException("ssh: short read");
    }
    byte[] bytes = new byte[count];
    rest.get(bytes);
    return bytes;
  }

  private static boolean isOnCurve(int bits, BigInteger x, BigInteger y) {
    try {
      var parameters = AlgorithmParameters.getInstance("EC");
      parameters.init(new ECGenParameterSpec("secp" + bits + "r1"));
      EllipticCurve curve = parameters.getParameterSpec(ECParameterSpec.class).getCurve();
      BigInteger right = x.pow(3).add(curve.getA().multiply(x)).add(curve.getB());
      return y.pow(2).subtract(right).mod(((ECFieldFp) curve.getField()).getP()).signum() == 0;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java runtime lacks elliptic curves", e);
    }
  }
}
