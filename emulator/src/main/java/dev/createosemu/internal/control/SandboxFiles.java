package dev.createosemu.internal.control;

import dev.createosemu.Budget;
import dev.createosemu.internal.guest.fs.BudgetExceededException;
import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.Content;
import dev.createosemu.internal.guest.fs.FileAccess;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.fs.Paths;
import dev.createosemu.internal.guest.fs.Stat;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** A test's way to a sandbox's files, which passes neither the API nor the meter. */
record SandboxFiles(Sandbox sandbox) {
  SandboxFiles {
    if (sandbox.status().isFinal()) {
      throw new WrongStatusException(sandbox, "only a live one has files");
    }
  }

  void write(String path, byte[] content) {
    at(
        path,
        (files, name) -> {
          files.makeDirectories(Paths.parent(name));
          files.write(name, Content.of(content));
          if (content.length >= 2 && content[0] == '#' && content[1] == '!') {
            files.changeMode(name, 0755);
          }
          return name;
        });
    sandbox.machine().poke();
  }

  Optional<byte[]> read(String path) {
    long most = Math.min(sandbox.machine().budget(Budget.MEMORY_BYTES), 1 << 30);
    return at(
        path,
        (files, name) -> {
          Stat stat = files.statOrNull(name);
          if (stat == null || !stat.isRegular()) {
            return Optional.empty();
          }
          if (stat.size() > most) {
            throw new BudgetExceededException(Budget.MEMORY_BYTES, most);
          }
          return Optional.of(Bytes.toArray(files.read(name).head((int) most)));
        });
  }

  List<String> list(String directory) {
    return at(
        directory,
        (files, name) ->
            files.list(name).stream()
                .map(
                    each ->
                        Bytes.toText(each) + (files.isDirectory(Paths.join(name, each)) ? "/" : ""))
                .toList());
  }

  private <T> T at(String path, BiFunction<FileAccess, String, T> action) {
    if (!path.startsWith("/")) {
      throw new IllegalArgumentException("path must start with a slash, but was \"" + path + "\"");
    }
    try {
      return action.apply(sandbox.machine().fileSystem().asRoot(), Bytes.fromText(path));
    } catch (OsException | BudgetExceededException e) {
      throw new IllegalArgumentException(path + ": " + e.getMessage(), e);
    }
  }
}
