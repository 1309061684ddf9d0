package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.text.Text;
import java.util.ArrayList;
import java.util.List;

/** A Dockerfile that the service would accept: one stage, an allowed base, and seven keywords. */
record Dockerfile(String text, StockImage base) {
  private static final List<String> KEYWORDS =
      List.of("FROM", "RUN", "ENV", "ARG", "USER", "WORKDIR", "LABEL");
  private static final List<StockImage> BASES =
      List.of(StockImage.DEBIAN_BASE, StockImage.ALPINE_BASE);

  /** Refuses at the first offending line. */
  static Dockerfile check(String text) {
    StockImage base = null;
    for (Instruction instruction : instructions(text, " ")) {
      if (!KEYWORDS.contains(instruction.keyword())) {
        throw Refusal.invalid(
            "instruction %s is not allowed (allowed: %s)"
                .formatted(instruction.keyword(), String.join(", ", KEYWORDS)));
      }
      if (instruction.keyword().equals("FROM")) {
        Refusal.require(
            base == null, "multi-stage builds not supported (multiple FROM instructions)");
        base = baseNamedBy(instruction.arguments());
      }
    }
    if (base == null) {
      throw Refusal.invalid("no FROM instruction found");
    }
    return new Dockerfile(text, base);
  }

  /** Returns the instructions as Docker reads them, which joins continued lines with no space. */
  List<Instruction> steps() {
    return instructions(text, "");
  }

  private static List<Instruction> instructions(String text, String joiner) {
    List<String> logical = new ArrayList<>();
    StringBuilder continued = null;
    for (String line : text.split("\r?\n", -1)) {
      String trimmed = Text.trim(line);
      if (continued == null && (trimmed.isEmpty() || trimmed.startsWith("#"))) {
        continue;
      }
      continued = continued == null ? new StringBuilder() : continued;
      int backslash = line.lastIndexOf('\\');
      if (backslash >= 0 && line.substring(backslash + 1).matches("[ \t]*")) {
        continued.append(line, 0, backslash).append(joiner);
      } else {
        logical.add(continued.append(line).toString());
        continued = null;
      }
    }
    if (continued != null) {
      logical.add(continued.toString());
    }
    return logical.stream().map(Instruction::of).filter(each -> !each.keyword().isEmpty()).toList();
  }

  private static StockImage baseNamedBy(String arguments) {
    Refusal.require(!arguments.isEmpty(), "FROM with no image");
    List<String> words = List.of(arguments.split("\\s+", -1));
    if (words.size() > 2 && words.get(words.size() - 2).equalsIgnoreCase("AS")) {
      words = words.subList(0, words.size() - 2);
    }
    String name =
        words.stream().filter(word -> !word.startsWith("--")).findFirst().orElse(words.get(0));
    Refusal.require(!name.equals("scratch"), "FROM scratch not supported");
    if (name.contains("$")) {
      throw Refusal.invalid("ARG-substituted FROM not supported (image: " + Text.quote(name) + ")");
    }
    return StockImage.named(name)
        .filter(BASES::contains)
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "base %s not in allowlist (must be one of: %s)"
                        .formatted(
                            Text.quote(name),
                            String.join(
                                ", ", BASES.stream().map(StockImage::catalogName).toList()))));
  }
}
