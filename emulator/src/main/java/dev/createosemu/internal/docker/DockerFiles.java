package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.agent.AgentLink;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.store.SavedFolders;
import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.SavedFolder;
import dev.createosemu.internal.text.Bytes;
import java.io.Reader;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A container's files, through its agent. */
record DockerFiles(AgentLink link, SavedFolders savedFolders, DiskUse disk) implements GuestFiles {
  @Override
  public @Nullable Info stat(String path) {
    Message reply = link.call(at("stat", path));
    return reply.has("value") ? infoOf(reply.part("value")) : null;
  }

  @Override
  public boolean isSymlink(String path) {
    return link.call(at("is_symlink", path)).flag("value");
  }

  @Override
  public String realPath(String path) {
    return link.call(at("real_path", path)).text("value");
  }

  @Override
  public List<String> list(String directory) {
    String names = Bytes.toString(link.call(at("names", directory)).body());
    return Stream.of(names.split("\0", -1)).filter(name -> !name.isEmpty()).toList();
  }

  @Override
  public void makeDirectories(String path) {
    link.call(at("make_directories", path));
  }

  @Override
  public void removeDirectory(String path) {
    link.call(at("remove_directory", path));
  }

  @Override
  public void changeMode(String path, int mode) {
    link.call(at("chmod", path).with("mode", mode));
  }

  @Override
  public void changeOwner(String path, Identity owner) {
    link.call(at("chown", path).with("uid", owner.uid()).with("gid", owner.gid()));
  }

  @Override
  public Writer create(String path) {
    return new AgentFileWriter(link, link.call(at("create", path)).integer("value"), path, disk);
  }

  @Override
  public Reader open(String path) {
    Message opened = link.call(at("open", path)).part("value");
    return new AgentFileReader(link, opened.integer("fd"), infoOf(opened));
  }

  @Override
  public void write(String path, byte[] content) {
    Writer writer = create(path);
    try {
      writer.append(content, content.length);
      writer.flush();
    } finally {
      writer.close(true);
    }
  }

  @Override
  public Survey survey(String directory) {
    return savedFolders.survey(directory);
  }

  @Override
  public SavedFolder save(String directory) {
    var saved = new Saved(savedFolders.save(directory).saved().name());
    disk.measure();
    return saved;
  }

  @Override
  public void restore(String directory, SavedFolder saved) {
    savedFolders.restore(directory, ((Saved) saved).folder);
    disk.noteWork();
  }

  private static Message at(String kind, String path) {
    return Message.of(kind).with("path", path);
  }

  private static Info infoOf(Message file) {
    FileType type =
        Stream.of(FileType.values())
            .filter(it -> it.name().equals(file.text("type")))
            .findFirst()
            .orElse(FileType.DEVICE);
    return new Info(type, file.integer("mode"), file.count("size"));
  }

  private record Saved(String folder) implements SavedFolder {
    @Override
    public void releaseIn(Machine machine) {
      ((DockerMachine) machine).release(folder);
    }
  }
}
