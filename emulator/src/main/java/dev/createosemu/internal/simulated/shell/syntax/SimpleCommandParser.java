package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Simple;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Declared;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads one simple command, or the function definition that it turns out to be. */
final class SimpleCommandParser {
  /** The arguments of these are assignments where they look like them. */
  private static final Set<String> DECLARATIONS =
      Set.of("alias", "declare", "export", "local", "readonly", "typeset");

  /** An argument of these may look like an array assignment, and is then one plain word. */
  private static final Set<String> EVALUATORS = Set.of("eval", "let");

  private final Parser parser;
  private final Tokens tokens;
  private final List<Assignment> assignments = new ArrayList<>();
  private final List<Word> words = new ArrayList<>();
  private final List<Redirect> redirects = new ArrayList<>();

  SimpleCommandParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
  }

  Statement command() {
    int line = parser.source.line();
    if (!readElement()) {
      throw tokens.unexpected();
    }
    if (words.size() == 1 && tokens.skip("(")) {
      return function(words.get(0).text());
    }
    if (parser.has(Trait.LATE_LINE_NUMBERS)) {
      // Only the second word shows that the first does not name a new function.
      if (!words.isEmpty()) {
        readElement();
      }
      line = parser.source.line();
    }
    while (readElement()) {
      tokens.countNode();
    }
    return new Simple(line, assignments, words, redirects);
  }

  private Statement function(String name) {
    tokens.expect(")");
    boolean allowed = Names.isName(name) || parser.has(Trait.EXTENDED_COMMANDS);
    if (!allowed || parser.context.dialect().isSpecialBuiltin(name)) {
      throw tokens.error("Syntax error: Bad function name");
    }
    return new CompoundParser(parser).functionBody(name);
  }

  private boolean readElement() {
    tokens.expandChainedAlias();
    Redirect redirect = new RedirectParser(parser).redirect();
    if (redirect != null) {
      redirects.add(redirect);
      return true;
    }
    if (words.isEmpty() && !assignments.isEmpty()) {
      tokens.expandAliases();
    }
    if (!tokens.atWord()) {
      return false;
    }
    readWord();
    return true;
  }

  private void readWord() {
    boolean mayAssign = words.isEmpty() || DECLARATIONS.contains(words.get(0).text());
    Assignment assignment = mayAssign ? new AssignmentParser(parser).assignment() : null;
    if (assignment == null) {
      boolean evaluates = !words.isEmpty() && EVALUATORS.contains(words.get(0).text());
      Word lookalike = evaluates ? new AssignmentParser(parser).arrayLookalike() : null;
      words.add(lookalike == null ? parser.words().required() : lookalike);
    } else if (words.isEmpty()) {
      assignments.add(assignment);
    } else {
      words.add(new Word(List.of(new Declared(assignment)), assignment.text()));
    }
  }
}
