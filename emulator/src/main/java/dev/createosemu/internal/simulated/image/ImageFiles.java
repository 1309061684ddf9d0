package dev.createosemu.internal.simulated.image;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.resources.ByteCount;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.FileSystem;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.StorageBudget;
import dev.createosemu.internal.simulated.fs.Volume;
import dev.createosemu.internal.simulated.os.Devices;
import dev.createosemu.internal.simulated.os.Executables;
import dev.createosemu.internal.simulated.os.ProcFiles;
import dev.createosemu.internal.simulated.os.SelfFifo;
import dev.createosemu.internal.time.Micros;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Lays out the files of the stock images. Each is built once, and being immutable is then shared.
 */
record ImageFiles(FileAccess files) {
  private static final long BUILT_AT = Micros.of(Instant.ofEpochSecond(1_780_272_000));
  private static final Map<StockImage, Volume.Image> BUILT = new ConcurrentHashMap<>();

  /** What {@code /run} holds at boot. */
  static final Volume.Image RUN =
      build(
          files -> {
            files.makeDirectories("/createos");
            files.makeDirectories("/lock");
            SelfFifo.install(files, "/self");
          });

  static final Volume.Image SHARED_MEMORY = build(files -> files.changeMode("/", 01777));

  private static final int SHADOW_GROUP = 42;

  static Volume.Image of(StockImage image) {
    return BUILT.computeIfAbsent(
        image, unused -> build(files -> new ImageFiles(files).layOut(image)));
  }

  private static Volume.Image build(Consumer<FileAccess> layOut) {
    var budget = new StorageBudget(new ByteCount(Long.MAX_VALUE));
    var volume = new Volume(Volume.Image.EMPTY, Long.MAX_VALUE, () -> BUILT_AT, budget);
    layOut.accept(new FileSystem(volume).asRoot());
    return volume.image().asStock();
  }

  private void layOut(StockImage image) {
    files.makeDirectories("/etc");
    for (Layout.Entry entry : Layout.of(image)) {
      List<String> words = entry.head();
      switch (entry.kind()) {
        case "dirs" -> addDirectories(entry.allWords());
        case "programs" -> addPrograms(entry.allWords());
        case "link" -> files.makeSymlink(words.get(1), words.get(0));
        case "links" -> addLinks(words);
        case "file" -> addLines(words, entry.lines());
        case "groups" -> addGroups(entry.allWords());
        case "user" -> addUser(words.get(0), Integer.parseInt(words.get(1)));
        default -> throw new IllegalStateException("unknown kind of entry: " + entry);
      }
    }
    addShadow();
    Devices.install(files);
    ProcFiles.install(files);
  }

  /** {@code dirs [MODE] PATH...} */
  private void addDirectories(List<String> words) {
    boolean hasMode = !words.get(0).startsWith("/");
    for (String path : words.subList(hasMode ? 1 : 0, words.size())) {
      files.makeDirectories(path);
      if (hasMode) {
        files.changeMode(path, Integer.parseInt(words.get(0), 8));
      }
    }
  }

  /** {@code programs DIRECTORY NAME...} */
  private void addPrograms(List<String> words) {
    Map<String, Content> programs = new LinkedHashMap<>();
    for (String name : words.subList(1, words.size())) {
      programs.put(name, Executables.binary(name));
    }
    files.makeDirectories(words.get(0));
    files.stat(words.get(0)).node().addFiles(programs, 0755);
  }

  /** {@code links DIRECTORY SOURCE...}: a link in the directory to each file in the sources. */
  private void addLinks(List<String> words) {
    for (String source : words.subList(1, words.size())) {
      for (String name : files.list(source)) {
        files.makeSymlink(Paths.join(source, name), Paths.join(words.get(0), name));
      }
    }
  }

  /** {@code file PATH [MODE]}, whose lines go after any that an earlier entry gave it. */
  private void addLines(List<String> words, List<String> lines) {
    int mode = words.size() > 1 ? Integer.parseInt(words.get(1), 8) : 0644;
    Node file = files.createIfMissing(words.get(0), mode);
    if (!lines.isEmpty()) {
      file.setContent(Content.of(textOf(file) + String.join("\n", lines) + "\n"));
    }
  }

  /** {@code groups NAME:ID:MEMBERS...} */
  private void addGroups(List<String> groups) {
    List<String> lines = new ArrayList<>();
    for (String group : groups) {
      lines.add(String.join(":x:", group.split(":", 2)));
    }
    addLines(List.of("/etc/group"), lines);
  }

  /** {@code user NAME ID}, with a group and a home of its own. */
  private void addUser(String name, int id) {
    String home = "/home/" + name;
    String line = name + ":x:" + id + ":" + id + "::" + home + ":/bin/bash";
    addLines(List.of("/etc/passwd"), List.of(line));
    addGroups(List.of(name + ":" + id + ":"));
    files.makeDirectory(home, 0750);
    files.changeOwner(home, new Identity(id, id), true);
    for (String each : files.list("/etc/skel")) {
      files.write(Paths.join(home, each), files.read("/etc/skel/" + each));
      files.changeOwner(Paths.join(home, each), new Identity(id, id), true);
    }
  }

  /** No account has a password. */
  private void addShadow() {
    List<String> lines = new ArrayList<>();
    for (String account : textOf(files.stat("/etc/passwd").node()).strip().split("\n", -1)) {
      lines.add(account.substring(0, account.indexOf(':')) + ":*::0:99999:7:::");
    }
    addLines(List.of("/etc/shadow", "640"), lines);
    files.changeOwner("/etc/shadow", new Identity(0, SHADOW_GROUP), true);
  }

  private static String textOf(Node file) {
    return file.content().head(Integer.MAX_VALUE);
  }
}
