package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.os.Program;
import org.jspecify.annotations.Nullable;

/** The commands of this package. */
public final class TextCommands implements CommandSet {
  @Override
  public String title() {
    return "Text";
  }

  @Override
  public @Nullable Program create(String name) {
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
      default -> null;
    };
  }
}
