package dev.createosemu.internal.guest.image;

import dev.createosemu.internal.guest.fs.Content;
import dev.createosemu.internal.guest.fs.FileAccess;
import dev.createosemu.internal.guest.fs.FileSystem;
import dev.createosemu.internal.guest.fs.Identity;
import dev.createosemu.internal.guest.fs.StorageBudget;
import dev.createosemu.internal.guest.fs.Volume;
import dev.createosemu.internal.guest.os.Devices;
import dev.createosemu.internal.guest.os.Executables;
import dev.createosemu.internal.guest.os.ProcFiles;
import dev.createosemu.internal.guest.os.SelfFifo;
import dev.createosemu.internal.time.Micros;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Lays out the files of the stock images. Each is built once, and being immutable is then shared.
 */
final class ImageFiles {
  private static final long BUILT_AT = Micros.of(Instant.ofEpochSecond(1_780_272_000));
  private static final Map<Image, Volume.Image> BUILT = new ConcurrentHashMap<>();

  /** What {@code /run} holds at boot. */
  static final Volume.Image RUN =
      build(
          files -> {
            files.makeDirectories("/createos");
            files.makeDirectories("/lock");
            SelfFifo.install(files, "/self");
          });

  static final Volume.Image SHARED_MEMORY = build(files -> files.changeMode("/", 01777));

  private static final String DIRECTORIES =
      """
      /.fc-overlay /boot /dev/shm /etc/createos/post-resume.d /etc/profile.d /etc/ssh /home /media
      /mnt /oldroot /opt /root/.ssh /run /srv /sys /tmp /usr/bin /usr/lib /usr/local/bin
      /usr/local/lib /usr/local/sbin /usr/local/share /usr/sbin /usr/share /var/cache
      /var/lib/containerd /var/lib/docker /var/lib/rancher /var/log /var/tmp\
      """;

  private static final String HOSTS =
      """
      127.0.0.1\tlocalhost
      ::1\tlocalhost ip6-localhost ip6-loopback
      fe00::0\tip6-localnet
      ff00::0\tip6-mcastprefix
      ff02::1\tip6-allnodes
      ff02::2\tip6-allrouters
      """;

  private static final String PROFILE =
      """
      for i in /etc/profile.d/*.sh; do
        if [ -r "$i" ]; then
          . "$i"
        fi
      done
      unset i
      """;

  private static final String DEVBOX_PROFILE =
      """
      export LANG=C.UTF-8 LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive
      export PATH="/usr/local/bin:/root/.asdf/shims:/root/.opencode/bin:/root/.local/bin:$PATH"
      """;

  private static final List<String> IN_SBIN =
      List.of(
          "addgroup",
          "adduser",
          "chroot",
          "groupadd",
          "ip",
          "nologin",
          "runuser",
          "sshd",
          "useradd");

  private final Image image;
  private final FileAccess files;

  private ImageFiles(Image image, FileAccess files) {
    this.image = image;
    this.files = files;
  }

  static Volume.Image of(Image image) {
    return BUILT.computeIfAbsent(
        image, unused -> build(files -> new ImageFiles(image, files).layOut()));
  }

  private static Volume.Image build(Consumer<FileAccess> layOut) {
    var budget = new StorageBudget(Long.MAX_VALUE);
    var volume = new Volume(Volume.Image.EMPTY, Long.MAX_VALUE, () -> BUILT_AT, budget);
    layOut.accept(new FileSystem(volume).asRoot());
    return volume.image();
  }

  private void layOut() {
    addDirectories();
    Devices.install(files);
    ProcFiles.install(files);
    addPrograms();
    addConfiguration();
    addUsers();
  }

  private void addDirectories() {
    for (String directory : DIRECTORIES.split("\\s", -1)) {
      files.makeDirectories(directory);
    }
    files.changeMode("/root", 0700);
    files.changeMode("/root/.ssh", 0700);
    files.changeMode("/tmp", 01777);
    files.changeMode("/var/tmp", 01777);
    files.makeSymlink("/run", "/var/run");
    for (String name : List.of("bin", "lib", "sbin")) {
      if (image.distribution().isAlpine()) {
        files.makeDirectories("/" + name);
      } else {
        files.makeSymlink("usr/" + name, "/" + name);
      }
    }
    if (image != Image.DESKTOP) {
      files.makeDirectories("/etc/createos/pre-pause.d");
    }
    if (image.isDevbox()) {
      files.makeDirectories("/workspace");
    }
  }

  private void addPrograms() {
    for (String program : image.programs()) {
      String directory = IN_SBIN.contains(program) ? "/sbin/" : "/bin/";
      String path = "/usr" + directory + program;
      files.write(path, Executables.binary(program));
      files.changeMode(path, 0755);
      if (image.distribution().isAlpine()) {
        files.link(path, directory + program);
      }
    }
  }

  private void addConfiguration() {
    write("/usr/lib/os-release", image.distribution().osRelease());
    if (image.distribution().isAlpine()) {
      write("/etc/os-release", image.distribution().osRelease());
    } else {
      files.makeSymlink("../usr/lib/os-release", "/etc/os-release");
    }
    write("/etc/hostname", "");
    write("/etc/hosts", HOSTS);
    write("/etc/resolv.conf", "nameserver 1.1.1.1\nnameserver 8.8.8.8\n");
    write("/etc/profile", PROFILE);
    if (image.isDevbox()) {
      write("/etc/profile.d/devbox.sh", DEVBOX_PROFILE);
    }
  }

  private void addUsers() {
    var passwd =
        new StringBuilder(
            """
            root:x:0:0:root:/root:/bin/bash
            nobody:x:65534:65534:nobody:/nonexistent:/usr/sbin/nologin
            """);
    var group = new StringBuilder("root:x:0:\nsudo:x:27:\nusers:x:100:\nnogroup:x:65534:\n");
    List<String> names =
        image == Image.DESKTOP
            ? List.of("ubuntu", "desktop")
            : image.distribution().isUbuntu() ? List.of("ubuntu") : List.of();
    for (String name : names) {
      int id = 1000 + names.indexOf(name);
      String home = "/home/" + name;
      passwd.append(name + ":x:" + id + ":" + id + "::" + home + ":/bin/bash\n");
      group.append(name + ":x:" + id + ":\n");
      files.makeDirectory(home, 0750);
      files.changeOwner(home, new Identity(id, id), true);
    }
    write("/etc/passwd", passwd.toString());
    write("/etc/group", group.toString());
  }

  private void write(String path, String text) {
    files.write(path, Content.of(text));
  }
}
