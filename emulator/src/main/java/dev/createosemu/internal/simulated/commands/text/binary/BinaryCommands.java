package dev.createosemu.internal.simulated.commands.text.binary;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.os.Program;
import org.jspecify.annotations.Nullable;

/** The commands of this package. */
public final class BinaryCommands implements CommandSet {
  @Override
  public String title() {
    return "Checksums and encodings";
  }

  @Override
  public @Nullable Program create(String name) {
    return switch (name) {
      case "base64" -> new Base64Command();
      case "cksum" -> new Cksum();
      case "md5sum" -> new DigestSum(Algorithm.MD5);
      case "od" -> new Od();
      case "sha1sum" -> new DigestSum(Algorithm.SHA1);
      case "sha256sum" -> new DigestSum(Algorithm.SHA256);
      case "sha512sum" -> new DigestSum(Algorithm.SHA512);
      case "xxd" -> new Xxd();
      default -> null;
    };
  }
}
