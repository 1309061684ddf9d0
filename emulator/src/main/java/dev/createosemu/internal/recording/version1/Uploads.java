package dev.createosemu.internal.recording.version1;

import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.text.Bytes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The files that callers have put into one machine, or onto a disk that it has mounted. */
public final class Uploads {
  /** Of a longer upload, the rest is compared as it is, private values and all. */
  private static final int MASKED_BYTES = 4 << 20;

  private static final int DIGEST_BYTES = 8;

  private final Map<SharedFolder, Store> disks;
  private final Store root = new Store();
  private final List<Mount> mounts = new ArrayList<>(List.of(new Mount("/", root, "/")));

  /** A command may have moved or unpacked any version, so each still counts once it is gone. */
  private final Set<String> everHeld = new HashSet<>();

  Uploads(Map<SharedFolder, Store> disks) {
    this.disks = disks;
  }

  /** What was uploaded to one disk. */
  static final class Store {
    /** By path on the disk, a line for each content that a command has found there. */
    private final Map<String, Set<String>> versions = new HashMap<>();

    private Set<String> versionsOf(String path) {
      return versions.computeIfAbsent(path, unused -> new HashSet<>());
    }
  }

  /** An uploaded file: where this machine has it, and where its disk does. */
  record Upload(String path, String pathOnDisk, Set<String> versions) {}

  private record Mount(String path, Store store, String pathOnDisk) {}

  public void note(String path) {
    // An upload to any other path is refused.
    if (path.startsWith("/") && path.indexOf('\0') < 0) {
      Mount mount =
          mounts.stream()
              .filter(it -> Paths.isWithin(path, it.path()))
              .max(Comparator.comparingInt(it -> it.path().length()))
              .orElseThrow();
      mount.store().versionsOf(moved(path, mount.path(), mount.pathOnDisk()));
    }
  }

  /** Counts a disk's uploads among this machine's until the result is unmounted. */
  public SharedFolder.Mounted noteMount(
      String path, SharedFolder folder, String subPath, SharedFolder.Mounted mounted) {
    var mount =
        new Mount(
            Paths.normalize(path),
            disks.computeIfAbsent(folder, unused -> new Store()),
            Paths.normalize("/" + subPath));
    mounts.add(mount);
    return () -> {
      mounts.remove(mount);
      mounted.unmount();
    };
  }

  /** Takes over those of the machine that this one is a copy of. */
  public void inherit(Uploads source) {
    source.root.versions.forEach((path, versions) -> root.versionsOf(path).addAll(versions));
    everHeld.addAll(source.everHeld);
  }

  List<Upload> list() {
    List<Upload> all = new ArrayList<>();
    for (Mount mount : mounts) {
      for (Map.Entry<String, Set<String>> file : mount.store().versions.entrySet()) {
        if (Paths.isWithin(file.getKey(), mount.pathOnDisk())) {
          String path = moved(file.getKey(), mount.pathOnDisk(), mount.path());
          all.add(new Upload(path, file.getKey(), file.getValue()));
        }
      }
    }
    return all;
  }

  /** Reads the files as they are now. */
  String digest(List<Upload> uploaded, GuestFiles files, Placeholders placeholders) {
    Set<String> lines = new TreeSet<>();
    for (Upload file : uploaded) {
      GuestFiles.Info info = files.stat(file.path());
      if (info != null && info.type() == FileType.REGULAR) {
        String line =
            placeholders.mask(file.pathOnDisk())
                + "\0"
                + digestOf(files.open(file.path()), placeholders);
        lines.add(line);
        file.versions().add(line);
      }
      everHeld.addAll(file.versions());
    }
    lines.addAll(
        everHeld.stream().filter(it -> !lines.contains(it)).map(it -> "gone " + it).toList());
    MessageDigest digest = sha256();
    digest.update(Bytes.toArray(String.join("\0", lines)));
    return lines.isEmpty() ? "" : HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
  }

  private String digestOf(GuestFiles.Reader file, Placeholders placeholders) {
    try {
      MessageDigest digest = sha256();
      var start = new StringBuilder();
      byte[] buffer = new byte[65_536];
      for (int count = file.read(buffer); count > 0; count = file.read(buffer)) {
        int toMask = Math.min(count, MASKED_BYTES - start.length());
        start.append(Bytes.toString(buffer, 0, toMask));
        digest.update(buffer, toMask, count - toMask);
      }
      return HexFormat.of()
          .formatHex(digest.digest(Bytes.toArray(placeholders.mask(start.toString()))));
    } finally {
      file.close();
    }
  }

  private static String moved(String path, String from, String to) {
    return Paths.normalize(to + "/" + path.substring(from.length()));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
