package dev.createosemu.internal.docker.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.JarFiles;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** The agent's Python, which each container is given as it starts. */
public final class AgentProgram {
  /** In the order in which they import each other. */
  private static final List<String> MODULES =
      List.of(
          "wire",
          "streams",
          "processes",
          "authorities",
          "jobs",
          "trees",
          "files",
          "changes",
          "netlink",
          "network",
          "usage",
          "shims",
          "main");

  private final byte[] input;
  private final String bootstrapInHex =
      HexFormat.of().formatHex(source("bootstrap").getBytes(UTF_8));

  public AgentProgram(String certificatePem) {
    byte[] json =
        Message.of("package")
            .with("modules", MODULES.stream().map(name -> List.of(name, source(name))).toList())
            .with("shim", source("shim"))
            .with("certificate", certificatePem)
            .head();
    input = Bytes.toArray(String.format(Locale.ROOT, "%08d", json.length) + Bytes.toString(json));
  }

  /**
   * Returns what {@code python3 -c} is to run. It has no line ends or double quotes, which Windows
   * would mangle.
   */
  public String bootstrap() {
    return "exec(bytes.fromhex('" + bootstrapInHex + "'))";
  }

  /** Returns what the bootstrap reads first. */
  byte[] input() {
    return input;
  }

  private static String source(String module) {
    return JarFiles.text(AgentProgram.class, module + ".py");
  }
}
