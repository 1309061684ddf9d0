package dev.createosemu.internal.simulated.image;

import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.JarFiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Reads the resource files that say what the images hold.
 *
 * <p>A line such as {@code [alpine debian-12 devbox:1]} starts a section, which is for the images
 * that have any of those tags. Each entry in it is a line of words, and the indented lines under
 * it. {@code ImageFiles} lists the kinds of entry.
 */
final class Layout {
  private static final String INDENT = "  ";

  private Layout() {}

  /** The words of a first line, the kind excepted, and the indented lines that follow it. */
  record Entry(String kind, List<String> head, List<String> lines) {
    List<String> allWords() {
      List<String> words = new ArrayList<>(head);
      for (String line : lines) {
        words.addAll(words(line));
      }
      return words;
    }
  }

  static List<Entry> read(String resource, Set<String> tags) {
    List<Entry> entries = new ArrayList<>();
    boolean applies = false;
    String text = Bytes.fromText(JarFiles.text(Layout.class, resource));
    for (String line : text.replace("\r", "").split("\n", -1)) {
      if (line.startsWith("[")) {
        applies = !Collections.disjoint(tags, words(line.substring(1, line.length() - 1)));
      } else if (applies && line.startsWith(INDENT)) {
        entries.get(entries.size() - 1).lines.add(line.substring(INDENT.length()));
      } else if (applies && !line.isEmpty() && !line.startsWith("#")) {
        List<String> words = words(line);
        entries.add(new Entry(words.get(0), words.subList(1, words.size()), new ArrayList<>()));
      }
    }
    return entries;
  }

  private static List<String> words(String line) {
    return List.of(line.split(" ", -1));
  }

  static List<Entry> of(StockImage image) {
    String name = (image == StockImage.NODE ? StockImage.DEVBOX : image).catalogName();
    String distribution = image.distribution();
    Set<String> tags = Set.of("all", name, distribution, distribution + "-" + image.release());
    List<Entry> entries = new ArrayList<>(read("common.txt", tags));
    entries.addAll(read(distribution.equals("alpine") ? "alpine.txt" : "debian.txt", tags));
    return entries;
  }
}
