package dev.createosemu.internal.guest.commands.text;

import dev.createosemu.internal.guest.commands.CommandSet;
import dev.createosemu.internal.guest.commands.json.Jq;
import dev.createosemu.internal.guest.commands.text.binary.Algorithm;
import dev.createosemu.internal.guest.commands.text.binary.Base64Command;
import dev.createosemu.internal.guest.commands.text.binary.Cksum;
import dev.createosemu.internal.guest.commands.text.binary.DigestSum;
import dev.createosemu.internal.guest.commands.text.binary.Od;
import dev.createosemu.internal.guest.commands.text.binary.Xxd;
import dev.createosemu.internal.guest.commands.text.diff.Cmp;
import dev.createosemu.internal.guest.commands.text.diff.Diff;
import dev.createosemu.internal.guest.commands.text.sort.Sort;
import dev.createosemu.internal.guest.commands.text.xargs.Xargs;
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
    return List.of(
        "base64",
        "cat",
        "cksum",
        "cmp",
        "column",
        "comm",
        "cut",
        "diff",
        "expand",
        "expr",
        "fold",
        "head",
        "join",
        "jq",
        "md5sum",
        "nl",
        "od",
        "paste",
        "rev",
        "seq",
        "sha1sum",
        "sha256sum",
        "sha512sum",
        "shuf",
        "sort",
        "split",
        "tac",
        "tail",
        "tee",
        "tr",
        "uniq",
        "wc",
        "xargs",
        "xxd",
        "yes");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "base64" -> new Base64Command();
      case "cat" -> new Cat();
      case "cksum" -> new Cksum();
      case "cmp" -> new Cmp();
      case "column" -> new Column();
      case "comm" -> new Comm();
      case "cut" -> new Cut();
      case "diff" -> new Diff();
      case "expand" -> new Expand();
      case "expr" -> new Expr();
      case "fold" -> new Fold();
      case "head" -> new Head();
      case "jq" -> new Jq();
      case "join" -> new Join();
      case "md5sum" -> new DigestSum(Algorithm.MD5);
      case "nl" -> new Nl();
      case "od" -> new Od();
      case "paste" -> new Paste();
      case "rev" -> new Rev();
      case "seq" -> new Seq();
      case "sha1sum" -> new DigestSum(Algorithm.SHA1);
      case "sha256sum" -> new DigestSum(Algorithm.SHA256);
      case "sha512sum" -> new DigestSum(Algorithm.SHA512);
      case "shuf" -> new Shuf();
      case "sort" -> new Sort();
      case "split" -> new Split();
      case "tac" -> new Tac();
      case "tail" -> new Tail();
      case "tee" -> new Tee();
      case "tr" -> new Tr();
      case "uniq" -> new Uniq();
      case "wc" -> new Wc();
      case "xargs" -> new Xargs();
      case "xxd" -> new Xxd();
      case "yes" -> new Yes();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
