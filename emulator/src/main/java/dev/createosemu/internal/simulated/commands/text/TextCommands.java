package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.os.Program;
import java.util.List;

/** The commands of this package. */
public final class TextCommands implements CommandSet {
  @Override
  public String title() {
    return "Text";
  }

  @Override
  public List<String> names() {
    return List.of(
        "cat", "column", "comm", "cut", "expand", "expr", "fold", "head", "join", "nl", "paste",
        "rev", "seq", "shuf", "split", "tac", "tail", "tee", "tr", "uniq", "wc", "yes");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "cat" -> new Cat();
      case "column" -> new Column();
      case "comm" -> new Comm();
      case "cut" -> new Cut();
      case "expand" -> new Expand();
      case "expr" -> new Expr();
      case "fold" -> new Fold();
      case "head" -> new Head();
      case "join" -> new Join();
      case "nl" -> new Nl();
      case "paste" -> new Paste();
      case "rev" -> new Rev();
      case "seq" -> new Seq();
      case "shuf" -> new Shuf();
      case "split" -> new Split();
      case "tac" -> new Tac();
      case "tail" -> new Tail();
      case "tee" -> new Tee();
      case "tr" -> new Tr();
      case "uniq" -> new Uniq();
      case "wc" -> new Wc();
      case "yes" -> new Yes();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
