package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What lies between words: blanks, comments, operators, keywords and aliases. */
final class Tokens {
  static final String METACHARACTERS = " \t\n;&|<>()";

  private static final List<String> OPERATORS =
      List.of(";;", "&&", "||", "<<<", "<<", ">>", ";", "&", "|", "<", ">", "(", ")");
  private static final int HEAP_BYTES_PER_NODE = 64;

  private final Source source;
  private final ParseContext context;

  /** The aliases being read, each with the position at which its text ends. */
  private final Map<String, Integer> activeAliases = new HashMap<>();

  private int chainedAliasEnd = -1;
  private long nodes;

  Tokens(Source source, ParseContext context) {
    this.source = source;
    this.context = context;
  }

  void startCommand() {
    int dropped = source.position();
    source.startCommand();
    moveAliasEnds(source.position() - dropped);
    chainedAliasEnd = -1;
    nodes = 0;
  }

  /** Accounts for one more node of the present command's tree. */
  void countNode() {
    context.process().step();
    context.process().checkSize(++nodes * HEAP_BYTES_PER_NODE);
  }

  /** Skips blanks, escaped newlines and a comment. */
  void skipBlanks() {
    while (source.atAnyOf(" \t") || source.at("\\\n")) {
      source.moveTo(source.position() + (source.peek() == '\\' ? 2 : 1));
    }
    if (source.peek() == '#') {
      source.takeWhile(c -> c != '\n');
    }
  }

  boolean at(String operator) {
    skipBlanks();
    return source.at(operator);
  }

  boolean skip(String operator) {
    skipBlanks();
    return source.skip(operator);
  }

  void expect(String operator) {
    if (!skip(operator)) {
      throw unexpected(operator);
    }
  }

  boolean atWord() {
    skipBlanks();
    return !source.isAtEnd() && (!source.atAnyOf(METACHARACTERS) || atProcessSubstitution());
  }

  boolean atProcessSubstitution() {
    return (source.at("<(") || source.at(">(")) && context.dialect().has(Trait.COMMON_EXTENSIONS);
  }

  /** Returns the text up to the next metacharacter, without taking it. */
  String peekWord() {
    skipBlanks();
    int start = source.position();
    String word = source.takeWhile(c -> METACHARACTERS.indexOf(c) < 0 && !source.at("\\\n"));
    source.moveTo(start);
    return word;
  }

  boolean skipWord(String word) {
    return peekWord().equals(word) && source.skip(word);
  }

  void expectWord(String word) {
    if (!skipWord(word)) {
      throw unexpected(word);
    }
  }

  /** Replaces the next word for as long as it is an alias. None is expanded within itself. */
  void expandAliases() {
    while (true) {
      String name = peekWord();
      String text = context.expandAlias(name);
      if (text == null || activeAliases.getOrDefault(name, 0) > source.position()) {
        return;
      }
      countNode();
      source.replaceNext(name.length(), text);
      moveAliasEnds(text.length() - name.length());
      activeAliases.put(name, source.position() + text.length());
      if (text.endsWith(" ")) {
        chainedAliasEnd = source.position() + text.length();
      }
    }
  }

  /** The word after an alias that ends in a space may be an alias too. */
  void expandChainedAlias() {
    skipBlanks();
    if (chainedAliasEnd >= 0 && source.position() >= chainedAliasEnd) {
      chainedAliasEnd = -1;
      expandAliases();
    }
  }

  SyntaxException unexpected() {
    return unexpected("");
  }

  SyntaxException unexpected(String expected) {
    Dialect dialect = context.dialect();
    boolean quotesLine = dialect.has(Trait.EXTENDED_COMMANDS);
    String hint = expected.isEmpty() ? "" : " (expecting \"" + expected + "\")";
    String token = nextToken();
    if (token.isEmpty()) {
      int line = source.line() + (quotesLine && !source.isAtLineStart() ? 1 : 0);
      return new SyntaxException(dialect.say(Message.UNEXPECTED_END, hint), line, null);
    }
    return new SyntaxException(
        dialect.say(Message.UNEXPECTED_TOKEN, token, kindOf(token), hint),
        source.line(),
        quotesLine ? source.currentLine() : null);
  }

  /** Takes the text that closes a quotation or an expansion which began on the given line. */
  void close(String closer, int line) {
    if (!source.skip(closer)) {
      String problem =
          switch (closer) {
            case "'", "\"" -> "Unterminated quoted string";
            case "`" -> "EOF in backquote substitution";
            case ")" -> "end of file unexpected (expecting \")\")";
            default -> "Missing '" + closer + "'";
          };
      Dialect dialect = context.dialect();
      int reported = dialect.has(Trait.EXTENDED_COMMANDS) ? line : source.line();
      throw new SyntaxException(dialect.say(Message.UNCLOSED, closer, problem), reported, null);
    }
  }

  SyntaxException error(String message) {
    return new SyntaxException(message, source.line(), null);
  }

  SyntaxException unsupported(String what) {
    return new SyntaxException(CommandFailure.unsupported(what), source.line(), null);
  }

  String nextToken() {
    if (at("\n")) {
      return "newline";
    }
    return OPERATORS.stream().filter(source::at).findFirst().orElseGet(this::peekWord);
  }

  private String kindOf(String token) {
    if (source.atAnyOf("<>\n")) {
      return source.at("\n") ? "newline" : "redirection";
    }
    boolean named = OPERATORS.contains(token) || context.dialect().isKeyword(token);
    return named ? '"' + token + '"' : "word";
  }

  private void moveAliasEnds(int distance) {
    if (!activeAliases.isEmpty()) {
      activeAliases.replaceAll((name, end) -> end + distance);
      activeAliases.values().removeIf(end -> end <= source.position());
    }
  }
}
