package dev.createosemu.internal.docker.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.JarFiles;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Process 1 of a container. It is sent on the container's input, so no image needs preparing. */
public final class PythonProgram {
  /** For {@code python3 -c}. It has no line ends or double quotes, which Windows would mangle. */
  public static final String BOOTSTRAP =
      "exec(bytes.fromhex('"
          + HexFormat.of().formatHex(source("agent/bootstrap").getBytes(UTF_8))
          + "'))";

  public static final PythonProgram AGENT =
      new PythonProgram(
          Map.of("shim", source("agent/shim")),
          "agent",
          "streams processes authorities jobs files netlink network usage hardware"
              + " furniture privileges shims main");

  public static final PythonProgram KEEPER =
      new PythonProgram(
          Map.of(), "keeper", "linux trees space store roots disks checkpoints states keeper");

  private final Map<String, String> texts;
  private final List<List<String>> modules = new ArrayList<>();

  /** Takes the modules in the order in which they import each other. The last is run. */
  private PythonProgram(Map<String, String> texts, String folder, String names) {
    this.texts = texts;
    modules.add(List.of("wire", source("agent/wire")));
    for (String name : names.split(" ", -1)) {
      modules.add(List.of(name, source(folder + "/" + name)));
    }
  }

  /** Returns what the bootstrap reads first. */
  public byte[] input(String containerName, String storePath) {
    byte[] json =
        Message.of("package")
            .with("modules", modules)
            .with("texts", texts)
            .with("name", containerName)
            .with("store", storePath)
            .head();
    return Bytes.toArray(String.format(Locale.ROOT, "%08d", json.length) + Bytes.toString(json));
  }

  private static String source(String module) {
    return JarFiles.text(PythonProgram.class, "/dev/createosemu/internal/docker/" + module + ".py");
  }
}
