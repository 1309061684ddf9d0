package dev.createosemu.internal.guest.image;

/** A Linux distribution, as its {@code os-release} names it. */
enum Distribution {
  ALPINE_3_20("alpine", "Alpine Linux", "3.20.3", "", "Alpine Linux v3.20"),
  ALPINE_3_21("alpine", "Alpine Linux", "3.21.0", "", "Alpine Linux v3.21"),
  DEBIAN_12("debian", "Debian GNU/Linux", "12", "bookworm", "Debian GNU/Linux 12 (bookworm)"),
  DEBIAN_13("debian", "Debian GNU/Linux", "13", "trixie", "Debian GNU/Linux 13 (trixie)"),
  UBUNTU_24_04("ubuntu", "Ubuntu", "24.04", "noble", "Ubuntu 24.04 LTS"),
  UBUNTU_26_04("ubuntu", "Ubuntu", "26.04", "resolute", "Ubuntu 26.04 LTS");

  private final String id;
  private final String displayName;
  private final String version;
  private final String codename;
  private final String prettyName;

  Distribution(String id, String displayName, String version, String codename, String prettyName) {
    this.id = id;
    this.displayName = displayName;
    this.version = version;
    this.codename = codename;
    this.prettyName = prettyName;
  }

  boolean isAlpine() {
    return id.equals("alpine");
  }

  boolean isUbuntu() {
    return id.equals("ubuntu");
  }

  String osRelease() {
    return "PRETTY_NAME=\"%s\"\nNAME=\"%s\"\n".formatted(prettyName, displayName)
        + (isAlpine()
            ? "VERSION_ID=%s\n".formatted(version)
            : "VERSION_ID=\"%s\"\nVERSION_CODENAME=%s\n".formatted(version, codename))
        + "ID=%s\n".formatted(id)
        + (isUbuntu() ? "ID_LIKE=debian\n" : "");
  }
}
