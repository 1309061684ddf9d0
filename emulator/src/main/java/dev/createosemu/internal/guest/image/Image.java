package dev.createosemu.internal.guest.image;

import dev.createosemu.internal.guest.fs.Volume;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A stock root filesystem, and what it uses while idle. */
public enum Image {
  ALPINE("alpine:3.20", Distribution.ALPINE_3_20, 42, 0.002),
  DEBIAN("debian:13", Distribution.DEBIAN_13, 48, 0.002),
  DESKTOP("desktop:1", Distribution.UBUNTU_24_04, 78, 0.007),
  DEVBOX("devbox:1", Distribution.UBUNTU_24_04, 64, 0.004),
  /** Nothing is published about this image, so it is taken to be {@link #DEVBOX}. */
  NODE("node", Distribution.UBUNTU_24_04, 64, 0.004),
  UBUNTU("ubuntu:26.04", Distribution.UBUNTU_26_04, 52, 0.003),
  ALPINE_BASE("nodeops/sandbox:alpine", Distribution.ALPINE_3_21, 42, 0.002),
  DEBIAN_BASE("nodeops/sandbox:debian", Distribution.DEBIAN_12, 48, 0.002);

  private static final String EVERYWHERE =
      "busybox chroot fusermount3 geesefs ip lsblk lscpu mount openssl scp ss ssh ssh-keygen sshd"
          + " umount";
  private static final String SMALL_TOOLS =
      "base32 getconf getopt iconv link shred unexpand unlink";
  private static final String IN_DEBIAN_BASE =
      "csplit factor fmt locale numfmt pr sha224sum sha384sum tput tsort zgrep";
  private static final String SHADOW = "chpasswd groupadd passwd useradd userdel usermod";
  private static final String PROCPS = "free pgrep pkill ps top uptime";
  private static final String SCRIPTING = "git node npm npx pip pip3 python3 wget";
  private static final String DEVBOX_TOOLS =
      "bun cargo cc claude codex column cursor-agent dig docker fd fzf g++ gcc go jq lsof make nc"
          + " opencode pi ping python rclone rg rsync rustc s3fs socat sqlite3 tmux tree unzip xxd"
          + " yq zip zstd";

  private final String catalogName;
  private final Distribution distribution;
  private final int idleMemoryMib;
  private final double idleCpuCores;

  Image(String catalogName, Distribution distribution, int idleMemoryMib, double idleCpuCores) {
    this.catalogName = catalogName;
    this.distribution = distribution;
    this.idleMemoryMib = idleMemoryMib;
    this.idleCpuCores = idleCpuCores;
  }

  public static Optional<Image> named(String name) {
    return Stream.of(values()).filter(image -> image.catalogName.equals(name)).findFirst();
  }

  public String catalogName() {
    return catalogName;
  }

  /** Whether it serves only as the start of a template, and is in no catalog. */
  public boolean isTemplateBase() {
    return this == ALPINE_BASE || this == DEBIAN_BASE;
  }

  public Volume.Image files() {
    return ImageFiles.of(this);
  }

  public long idleMemoryBytes() {
    return (long) idleMemoryMib << 20;
  }

  public double idleCpuCores() {
    return idleCpuCores;
  }

  Distribution distribution() {
    return distribution;
  }

  boolean isDevbox() {
    return this == DEVBOX || this == NODE;
  }

  /**
   * Returns the programs that the real image has, emulated or not. An emulated one that only some
   * images have is missing from the others, as it would be in production.
   */
  Set<String> programs() {
    Set<String> programs = new TreeSet<>(Catalog.SET_BY_NAME.keySet());
    words(PROCPS, SCRIPTING, DEVBOX_TOOLS, SHADOW).forEach(programs::remove);
    programs.addAll(words(EVERYWHERE, SMALL_TOOLS));
    if (this != ALPINE && this != ALPINE_BASE) {
      programs.addAll(words(IN_DEBIAN_BASE, SHADOW));
    }
    programs.addAll(
        switch (this) {
          case ALPINE, ALPINE_BASE -> words(PROCPS, "apk nc ping unzip wget");
          case DEBIAN, DEBIAN_BASE -> words("apt apt-get dpkg perl");
          case UBUNTU -> words(PROCPS, "apt apt-get dpkg perl");
          case DESKTOP -> words(PROCPS, SCRIPTING, "apt apt-get dpkg perl google-chrome xdotool");
          case DEVBOX, NODE -> words(PROCPS, SCRIPTING, DEVBOX_TOOLS, "apt apt-get dpkg perl");
        });
    return programs;
  }

  private static List<String> words(String... lists) {
    List<String> words = new ArrayList<>();
    for (String list : lists) {
      words.addAll(List.of(list.split(" ", -1)));
    }
    return words;
  }
}
