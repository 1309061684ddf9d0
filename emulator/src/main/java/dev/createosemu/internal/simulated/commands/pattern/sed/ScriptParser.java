package dev.createosemu.internal.simulated.commands.pattern.sed;

import static dev.createosemu.internal.simulated.commands.pattern.sed.ScriptReader.END;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.pattern.sed.Script.Instruction;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses a script, refusing what GNU sed refuses and in its words. */
final class ScriptParser {
  private static final long HEAP_BYTES_PER_CHARACTER = 64;

  private final GuestProcess process;
  private final ScriptReader source;
  private final PatternParser patterns;
  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<String, Integer> labels = new HashMap<>();
  private final Set<String> outputFiles = new LinkedHashSet<>();
  private final Deque<Integer> openBlocks = new ArrayDeque<>();

  ScriptParser(GuestProcess process, ScriptReader source, boolean extended) {
    this.process = process;
    this.source = source;
    this.patterns = new PatternParser(process, source, extended);
  }

  Script parse(boolean quiet) {
    process.checkSize(source.length() * HEAP_BYTES_PER_CHARACTER);
    while (skipSeparators() != END) {
      process.step();
      command(selector());
    }
    if (!openBlocks.isEmpty()) {
      throw source.errorAtEnd("unmatched `{'");
    }
    labels.put("", instructions.size());
    for (Instruction instruction : instructions) {
      if (instruction.action() instanceof Action.Branch jump && !labels.containsKey(jump.label())) {
        throw new CommandFailure(Sed.PANIC, "can't find label for jump to `" + jump.label() + "'");
      }
    }
    return new Script(instructions, labels, outputFiles, quiet || source.asksForQuiet());
  }

  private int skipSeparators() {
    source.takeWhile(c -> c == ';' || Character.isWhitespace(c));
    return source.peek();
  }

  private Selector selector() {
    Address first = address();
    Address last = null;
    if (first instanceof Address.Relative) {
      throw source.error("invalid usage of +N or ~N as first address");
    }
    if (first != null && source.skipBlanks() == ',') {
      source.next();
      source.skipBlanks();
      last = address();
      if (last == null) {
        throw errorAtNext("unexpected `,'");
      }
    }
    if (new Address.Line(0).equals(first) && !(last instanceof Address.Matching)) {
      if (last == null && source.skipBlanks() == 'r') {
        throw CommandFailure.unsupported("the command 0r");
      }
      throw errorAtNext("invalid usage of line address 0");
    }
    source.skipBlanks();
    return new Selector(first, last, source.take('!'));
  }

  private @Nullable Address address() {
    if (source.seesDigit()) {
      long line = source.number();
      source.skipBlanks();
      long step = source.take('~') ? source.number() : 0;
      return step == 0 ? new Address.Line(line) : new Address.Every(line, step);
    }
    if (source.peek() == '+' || source.peek() == '~') {
      boolean toMultiple = source.next() == '~';
      return new Address.Relative(source.number(), toMultiple);
    }
    if (source.peek() == '/' || source.take('\\')) {
      return patterns.address();
    }
    return source.take('$') ? new Address.Last() : null;
  }

  private void command(Selector selector) {
    source.skipBlanks();
    int letter = source.next();
    switch (letter) {
      case END -> throw source.error("missing command");
      case '!' -> throw source.error("multiple `!'s");
      case '#' -> {
        refuseAddresses(selector, "comments don't accept any addresses");
        source.restOfLine();
      }
      case ':' -> defineLabel(selector);
      case '{' -> {
        openBlocks.push(instructions.size());
        instructions.add(new Instruction(selector, new Action.Block(0)));
      }
      case '}' -> closeBlock(selector);
      case 'v' -> label();
      default -> instructions.add(new Instruction(selector, action((char) letter, selector)));
    }
  }

  private Action action(char letter, Selector selector) {
    return switch (letter) {
      case '=', 'd', 'D', 'F', 'g', 'G', 'h', 'H', 'n', 'N', 'p', 'P', 'x', 'z' ->
          ended(new Action.Plain(letter));
      case 'b', 't', 'T' -> new Action.Branch(letter, label());
      case 'a', 'i', 'c' -> new Action.Text(letter, text());
      case 'r', 'R' -> new Action.External(letter, fileName());
      case 'w', 'W' -> new Action.External(letter, outputFile());
      case 'e' -> new Action.External(letter, source.restOfLine());
      case 'q', 'Q', 'l' -> numbered(letter, selector);
      case 's' -> patterns.substitution(this::outputFile);
      case 'y' -> ended(patterns.transliteration());
      default -> throw source.error("unknown command: `" + letter + "'");
    };
  }

  private Action numbered(char letter, Selector selector) {
    if (letter != 'l' && selector.addressCount() > 1) {
      throw source.error("command only uses one address");
    }
    source.skipBlanks();
    return ended(new Action.Numbered(letter, source.seesDigit() ? source.number() : -1));
  }

  private void defineLabel(Selector selector) {
    refuseAddresses(selector, ": doesn't want any addresses");
    String label = label();
    if (label.isEmpty()) {
      throw source.error("\":\" lacks a label");
    }
    labels.put(label, instructions.size());
  }

  private void closeBlock(Selector selector) {
    if (openBlocks.isEmpty()) {
      throw source.error("unexpected `}'");
    }
    refuseAddresses(selector, "`}' doesn't want any addresses");
    int start = openBlocks.pop();
    Action block = ended(new Action.Block(instructions.size()));
    instructions.set(start, new Instruction(instructions.get(start).selector(), block));
  }

  private String label() {
    source.skipBlanks();
    return source.takeWhile(c -> c != ';' && c != '}' && c != '#' && !Character.isWhitespace(c));
  }

  private String text() {
    if (source.skipBlanks() == END) {
      throw source.error("expected \\ after `a', `c' or `i'");
    }
    if (source.take('\\') && !source.take('\n') && source.peek() == END) {
      return "";
    }
    var text = new StringBuilder();
    while (source.peek() != END && source.peek() != '\n') {
      if (source.take('\\')) {
        text.append(source.peek() == END ? "" : "\\" + (char) source.next());
      } else {
        text.append((char) source.next());
      }
    }
    return Escapes.expand(text.toString(), Escapes.Context.TEXT) + "\n";
  }

  private String fileName() {
    String name = source.restOfLine();
    if (name.isEmpty()) {
      throw source.error("missing filename in r/R/w/W commands");
    }
    return name;
  }

  private String outputFile() {
    String name = fileName();
    outputFiles.add(name);
    return name;
  }

  private Action ended(Action action) {
    if (!source.atEndOfCommand()) {
      throw errorAtNext("extra characters after command");
    }
    return action;
  }

  private void refuseAddresses(Selector selector, String message) {
    if (selector.addressCount() > 0) {
      throw source.error(message);
    }
  }

  private CommandFailure errorAtNext(String message) {
    source.skipBlanks();
    source.next();
    return source.error(message);
  }
}
