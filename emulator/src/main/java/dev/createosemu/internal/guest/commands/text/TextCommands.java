package dev.createosemu.internal.guest.commands.text;

import dev.createosemu.internal.guest.commands.CommandSet;
import dev.createosemu.internal.guest.commands.text.sort.Sort;
import dev.createosemu.internal.guest.os.Program;
import java.util.List;

/** The commands of this package. */
public final class TextCommands implements CommandSet {
  @Override
  public String title() {
    return "Text";
  }

  @Override
  public List<String> names() {
    return List.of("cat", "head", "seq", "sort", "tail", "tee", "tr", "wc", "yes");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "cat" -> new Cat();
      case "head" -> new Head();
      case "seq" -> new Seq();
      case "sort" -> new Sort();
      case "tail" -> new Tail();
      case "tee" -> new Tee();
      case "tr" -> new Tr();
      case "wc" -> new Wc();
      case "yes" -> new Yes();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
