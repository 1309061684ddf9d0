package dev.createosemu.internal.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Work on the text of paths, without looking at any file. */
public final class Paths {
  private Paths() {}

  /** Returns the second path, taken relative to the first unless it is absolute. */
  public static String join(String directory, String path) {
    if (path.startsWith("/") || directory.isEmpty()) {
      return path;
    }
    return directory.endsWith("/") ? directory + path : directory + "/" + path;
  }

  /** Returns where a search path, such as {@code $PATH}, would have a program, in order. */
  public static List<String> along(String searchPath, String program) {
    return Stream.of(searchPath.split(":", -1))
        .map(directory -> join(directory.isEmpty() ? "." : directory, program))
        .toList();
  }

  /** Returns the names in a path, without the empty ones. */
  public static List<String> split(String path) {
    List<String> names = new ArrayList<>();
    for (int start = 0; start < path.length(); ) {
      int slash = path.indexOf('/', start);
      int end = slash < 0 ? path.length() : slash;
      if (end > start) {
        names.add(path.substring(start, end));
      }
      start = end + 1;
    }
    return names;
  }

  /** Returns an absolute path without {@code .}, {@code ..} or needless slashes. */
  public static String normalize(String absolutePath) {
    List<String> kept = new ArrayList<>();
    for (String name : split(absolutePath)) {
      if (name.equals("..")) {
        if (!kept.isEmpty()) {
          kept.remove(kept.size() - 1);
        }
      } else if (!name.equals(".")) {
        kept.add(name);
      }
    }
    return "/" + String.join("/", kept);
  }

  /** As the {@code basename} command. */
  public static String name(String path) {
    String trimmed = withoutFinalSlashes(path);
    return trimmed.equals("/") ? trimmed : trimmed.substring(trimmed.lastIndexOf('/') + 1);
  }

  /** As the {@code dirname} command. */
  public static String parent(String path) {
    int slash = withoutFinalSlashes(path).lastIndexOf('/');
    return slash < 0 ? "." : withoutFinalSlashes(path.substring(0, slash + 1));
  }

  /** Returns each ancestor of a normalized path from the top down, and last the path itself. */
  public static List<String> downTo(String path) {
    List<String> all = new ArrayList<>();
    for (String at = path; !at.equals("/"); at = parent(at)) {
      all.add(0, at);
    }
    return all;
  }

  /** Whether a normalized path is the directory, or lies under it. */
  public static boolean isWithin(String path, String directory) {
    return path.equals(directory) || path.startsWith(join(directory, ""));
  }

  private static String withoutFinalSlashes(String path) {
    int end = path.length();
    while (end > 1 && path.charAt(end - 1) == '/') {
      end--;
    }
    return path.substring(0, end);
  }

  /** Whether either is within the other. */
  public static boolean overlap(String first, String second) {
    return isWithin(first, second) || isWithin(second, first);
  }
}
