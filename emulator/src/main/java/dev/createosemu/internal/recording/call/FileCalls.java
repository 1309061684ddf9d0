package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.text.Bytes;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns each use of a machine's files into a {@link Call} with results in text. The recorder gets
 * those from the real files, and a replay from its recording.
 */
public abstract class FileCalls implements GuestFiles {
  /** The result that holds an {@link Errno}. */
  protected static final String ERROR = "error";

  private static final String VALUE = "value";

  protected final Calls calls;

  protected FileCalls(Calls calls) {
    this.calls = calls;
  }

  /** Returns the call's results, which the work gives on real files, or fails as that did. */
  protected abstract Map<String, String> perform(
      Call call, Function<GuestFiles, Map<String, String>> work);

  @Override
  public @Nullable Info stat(String path) {
    String info = look("stat " + path, files -> textOf(files.stat(path)));
    return info.isEmpty() ? null : infoOf(info);
  }

  @Override
  public boolean isSymlink(String path) {
    return !look("is_link " + path, files -> files.isSymlink(path) ? "yes" : "").isEmpty();
  }

  @Override
  public String realPath(String path) {
    return look("real_path " + path, files -> files.realPath(path));
  }

  @Override
  public List<String> list(String directory) {
    return Paths.split(look("list " + directory, files -> String.join("/", files.list(directory))));
  }

  @Override
  public Survey survey(String directory) {
    String found = look("survey " + directory, files -> textOf(files.survey(directory)));
    return new Survey(
        found.contains("mount"),
        found.contains("busy"),
        found.contains("special"),
        found.contains("links"));
  }

  @Override
  public void makeDirectories(String path) {
    change("mkdir " + path, files -> files.makeDirectories(path));
  }

  @Override
  public void removeDirectory(String path) {
    change("rmdir " + path, files -> files.removeDirectory(path));
  }

  @Override
  public void changeMode(String path, int mode) {
    change(
        "chmod " + Integer.toOctalString(mode) + " " + path, files -> files.changeMode(path, mode));
  }

  @Override
  public void changeOwner(String path, Identity owner) {
    change(
        "chown " + owner.uid() + ":" + owner.gid() + " " + path,
        files -> files.changeOwner(path, owner));
  }

  @Override
  public void write(String path, byte[] content) {
    change(
        calls.write(Kind.CHANGE, "write " + path, Payload.of(Bytes.toString(content))),
        files -> files.write(path, content));
  }

  @Override
  public Writer create(String path) {
    return upload(path);
  }

  protected Call hooksCall(String directory) {
    return calls.plain(Kind.LOOK, "hooks " + directory);
  }

  /** For an upload that the path stood in the way of. */
  protected Call refusedUpload(String path) {
    return calls.plain(Kind.LOOK, "upload " + path);
  }

  protected Call abandonedUpload(String path) {
    return calls.plain(Kind.CHANGE, "abandon " + path);
  }

  protected Call openCall(String path, boolean followsLinks) {
    return calls.plain(Kind.DOWNLOAD, followsLinks ? "open " + path : path);
  }

  protected void change(Call call, Consumer<GuestFiles> work) {
    perform(
        call,
        files -> {
          work.accept(files);
          return Map.of();
        });
  }

  /** A directory's size depends on the file system, and nobody reads it. */
  protected static String textOf(@Nullable Info info) {
    return info == null
        ? ""
        : info.type()
            + " "
            + Integer.toOctalString(info.mode())
            + " "
            + (info.isDirectory() ? 0 : info.size());
  }

  protected static Info infoOf(String text) {
    String[] parts = text.split(" ", 3);
    return new Info(
        FileType.valueOf(parts[0]), Integer.parseInt(parts[1], 8), Long.parseLong(parts[2]));
  }

  private static String textOf(Survey survey) {
    return (survey.crossesMount() ? "mount " : "")
        + (survey.isBusy() ? "busy " : "")
        + (survey.hasSpecialFiles() ? "special " : "")
        + (survey.hasHardLinks() ? "links" : "");
  }

  private String look(String text, Function<GuestFiles, String> work) {
    return perform(calls.plain(Kind.LOOK, text), files -> Map.of(VALUE, work.apply(files)))
        .getOrDefault(VALUE, "");
  }

  private void change(String text, Consumer<GuestFiles> work) {
    change(calls.plain(Kind.CHANGE, text), work);
  }
}
