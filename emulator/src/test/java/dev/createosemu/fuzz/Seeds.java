package dev.createosemu.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Valid input for each parser, mostly taken from the recorded scripts. Its main writes a corpus.
 */
public final class Seeds {
  private static final Path SCRIPTS = Path.of(System.getProperty("project.root"), "spec", "shell");

  private static final String DEBIAN =
      """
      # syntax=x
      ARG V=1
      FROM nodeops/sandbox:debian AS a
      ENV A="b c" D=${V:-x}
      WORKDIR /a/$D
      RUN echo $A \\
        > f
      USER root
      """;
  private static final String ALPINE =
      """
      FROM nodeops/sandbox:alpine
      SHELL ["sh", "-c"]
      RUN ["ls", "\\u002f"]
      ENV K v
      LABEL a='b'
      EXPOSE 80
      """;

  private Seeds() {}

  public static void main(String[] args) throws IOException {
    List<String> seeds = of(Parser.valueOf(args[0]));
    for (int i = 0; i < seeds.size(); i++) {
      Files.writeString(
          Files.createDirectories(Path.of(args[1])).resolve("seed-" + i), seeds.get(i));
    }
  }

  static List<String> of(Parser parser) throws IOException {
    return switch (parser) {
      case SHELL ->
          found(
              "(?ms)^### [^\n]*\n(.*?)(?=^### |\\z)",
              "shell-words",
              "shell-commands",
              "shell-builtins",
              "shell-dash");
      case SED -> found("sed [^'\n]*'([^']+)'", "sed");
      case AWK -> found("awk [^'\n]*'([^']+)'", "awk");
      case DOCKERFILE -> List.of(DEBIAN, ALPINE);
      case EGRESS ->
          List.of(
              "a.example\n*.b.example:443\n@npm\n*",
              "192.0.2.0/24:80\n192.0.2.1\n[::1]:80\n2001:db8::/32\n0.0.0.0/0");
    };
  }

  private static List<String> found(String regex, String... topics) throws IOException {
    List<String> seeds = new ArrayList<>();
    for (String topic : topics) {
      Pattern.compile(regex)
          .matcher(Files.readString(SCRIPTS.resolve(topic + ".cases")))
          .results()
          .forEach(each -> seeds.add(each.group(1)));
    }
    return seeds;
  }
}
