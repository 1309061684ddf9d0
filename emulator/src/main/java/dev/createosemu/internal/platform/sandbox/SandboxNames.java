package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.basics.Names;
import java.util.List;
import java.util.random.RandomGenerator;

/** Checks and makes up sandbox names, which become host names. */
final class SandboxNames {
  private static final int LONGEST = 22;
  private static final List<String> ADJECTIVES =
      List.of(
          "agile", "bold", "brave", "bright", "calm", "clever", "eager", "gentle", "happy", "keen",
          "lucid", "merry", "nimble", "quiet", "swift", "witty");
  private static final List<String> SURNAMES =
      List.of(
          "bohr",
          "curie",
          "darwin",
          "euler",
          "faraday",
          "fermi",
          "gauss",
          "hopper",
          "kepler",
          "lovelace",
          "meitner",
          "newton",
          "noether",
          "planck",
          "tesla",
          "turing");

  private SandboxNames() {}

  static void requireValid(String name) {
    Names.requireHostLabel(name, LONGEST, "");
  }

  static boolean looksGenerated(String name) {
    String[] parts = name.split("-", -1);
    return parts.length == 3
        && ADJECTIVES.contains(parts[0])
        && SURNAMES.contains(parts[1])
        && parts[2].length() == 4;
  }

  static String unusedIn(Fleet fleet, RandomGenerator random) {
    while (true) {
      var name = new StringBuilder(ADJECTIVES.get(random.nextInt(ADJECTIVES.size())));
      name.append('-').append(SURNAMES.get(random.nextInt(SURNAMES.size()))).append('-');
      for (int i = 0; i < 4; i++) {
        name.append(Character.forDigit(random.nextInt(36), 36));
      }
      if (!fleet.holdsName(name.toString())) {
        return name.toString();
      }
    }
  }
}
