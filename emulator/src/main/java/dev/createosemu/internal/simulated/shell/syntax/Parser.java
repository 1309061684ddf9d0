package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Statement.AndOr;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Background;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Link;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Negated;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Pipeline;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Redirected;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Sequence;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Simple;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Timed;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.BadSubstitution;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Quoted;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a script one complete command at a time. This class has lists and pipelines. */
public final class Parser {
  private static final Set<String> LIST_ENDS =
      Set.of("then", "else", "elif", "fi", "do", "done", "esac", "}");

  final Source source;
  final ParseContext context;
  final Tokens tokens;

  /** Here-documents whose bodies follow the next newline. */
  private List<Redirect> pendingDocuments = new ArrayList<>();

  private int commandStart;

  public Parser(Source source, ParseContext context) {
    this.source = source;
    this.context = context;
    this.tokens = new Tokens(source, context);
  }

  /** Reads text in which only expansions and backslashes count, such as a prompt. */
  public static Word template(String text, int line, ParseContext context) {
    try {
      return new Parser(Source.of(text, line), context).words().hereDocument();
    } catch (SyntaxException e) {
      return new Word(List.of(new BadSubstitution(text)), text);
    }
  }

  /** Reads text as one word in which quotes count but blanks and operators do not. */
  public static Word operand(String text, ParseContext context) {
    try {
      return new Parser(Source.of(text, 1), context).words().operand("", false);
    } catch (SyntaxException e) {
      return new Word(List.of(new Quoted(text)), text);
    }
  }

  /** Reads {@code name=(elements)}; null if the text is anything else. */
  public static @Nullable Assignment arrayAssignment(String text, ParseContext context) {
    var parser = new Parser(Source.of(text, 1), context);
    try {
      Assignment assignment = new AssignmentParser(parser).assignment();
      return parser.source.isAtEnd() ? assignment : null;
    } catch (SyntaxException e) {
      return null;
    }
  }

  /** Reads a script that is one complete command; null if the text is anything else. */
  public static @Nullable Statement onlyCommand(String text, ParseContext context) {
    var parser = new Parser(Source.of(text, 1), context);
    try {
      Statement statement = parser.next();
      return parser.source.isAtEnd() ? statement : null;
    } catch (SyntaxException e) {
      return null;
    }
  }

  /** Returns the commands up to the end of a line, or null at the end of the script. */
  public @Nullable Statement next() {
    tokens.startCommand();
    pendingDocuments.clear();
    commandStart = source.position();
    if (source.isAtEnd()) {
      return null;
    }
    List<Statement> statements = new ArrayList<>();
    while (!skipEndOfLine()) {
      if (!addItem(statements) && !tokens.at("\n") && !source.isAtEnd()) {
        throw tokens.unexpected();
      }
    }
    return sequence(statements);
  }

  /** Drops the rest of the line on which {@link #next} has failed. */
  public void abandonLine() {
    source.takeWhile(c -> c != '\n');
    source.skip("\n");
  }

  /** Returns what {@link #next} last read, as it was written. */
  public String lastText() {
    return source.since(commandStart);
  }

  boolean has(Trait trait) {
    return context.dialect().has(trait);
  }

  WordParser words() {
    return new WordParser(this);
  }

  /** Reads commands up to a keyword or operator that closes them. There may be none. */
  Statement optionalList() {
    List<Statement> statements = new ArrayList<>();
    skipNewlines();
    while (!atListEnd() && (addItem(statements) || tokens.at("\n"))) {
      skipNewlines();
    }
    return sequence(statements);
  }

  Statement list() {
    skipNewlines();
    if (atListEnd()) {
      throw tokens.unexpected();
    }
    return optionalList();
  }

  /** Reads the inside of {@code $( )} and its closing parenthesis. */
  Statement substitution() {
    List<Redirect> outer = pendingDocuments;
    pendingDocuments = new ArrayList<>();
    Statement body = optionalList();
    if (!source.isAtEnd() && !tokens.at(")")) {
      throw tokens.unexpected(")");
    }
    tokens.close(")", source.line());
    outer.addAll(pendingDocuments);
    pendingDocuments = outer;
    return body;
  }

  void skipNewlines() {
    while (tokens.skip("\n")) {
      readDocuments();
    }
  }

  void awaitDocument(Redirect redirect) {
    pendingDocuments.add(redirect);
  }

  /** Reads one level further in, within the budget for depth. */
  <T> T nested(Supplier<T> reader) {
    context.process().descend();
    try {
      return reader.get();
    } finally {
      context.process().ascend();
    }
  }

  Statement command() {
    tokens.countNode();
    tokens.expandAliases();
    String word = tokens.peekWord();
    if (tokens.at("(") || (context.dialect().isKeyword(word) && !word.equals("time"))) {
      return nested(() -> new CompoundParser(this).redirectedCommand(word));
    }
    return new SimpleCommandParser(this).command();
  }

  private boolean skipEndOfLine() {
    tokens.expandAliases();
    boolean ended = tokens.skip("\n") || source.isAtEnd();
    if (ended) {
      readDocuments();
    }
    return ended;
  }

  private void readDocuments() {
    pendingDocuments.forEach(redirect -> new RedirectParser(this).readDocument(redirect));
    pendingDocuments.clear();
  }

  private boolean atListEnd() {
    return LIST_ENDS.contains(tokens.peekWord())
        || source.isAtEnd()
        || tokens.at(")")
        || atArmEnd();
  }

  private boolean atArmEnd() {
    return tokens.at(";;") || (tokens.at(";&") && has(Trait.EXTENDED_COMMANDS));
  }

  /** Reads one item of a list, and returns whether a separator followed it. */
  private boolean addItem(List<Statement> statements) {
    Statement statement = andOr();
    boolean background = tokens.skip("&");
    statements.add(background ? new Background(statement) : statement);
    return background || (!atArmEnd() && tokens.skip(";"));
  }

  private Statement andOr() {
    Statement first = pipeline();
    List<Link> rest = new ArrayList<>();
    while (tokens.at("&&") || tokens.at("||")) {
      boolean onSuccess = source.at("&&");
      source.skip(onSuccess ? "&&" : "||");
      skipNewlines();
      rest.add(new Link(onSuccess, pipeline()));
    }
    return rest.isEmpty() ? first : new AndOr(first, rest);
  }

  private Statement pipeline() {
    if (tokens.skipWord("!")) {
      Statement body = nested(this::pipeline);
      return body instanceof Negated twice ? twice.body() : new Negated(body);
    }
    if (context.dialect().isKeyword("time") && tokens.skipWord("time")) {
      boolean portable = tokens.skipWord("-p");
      boolean bare = tokens.at("\n") || tokens.at(";") || source.isAtEnd();
      return new Timed(bare ? sequence(List.of()) : nested(this::pipeline), portable);
    }
    List<Statement> stages = new ArrayList<>();
    Statement stage = command();
    while (!tokens.at("||") && tokens.skip("|")) {
      boolean withErrors = has(Trait.EXTENDED_REDIRECTIONS) && source.skip("&");
      stages.add(withErrors ? withErrorsPiped(stage) : stage);
      skipNewlines();
      stage = command();
    }
    stages.add(stage);
    return stages.size() == 1 ? stage : new Pipeline(stages);
  }

  private Statement withErrorsPiped(Statement stage) {
    var join = new Redirect(Redirect.Kind.DUPLICATE_OUTPUT, 2, null, Word.literal("1"));
    if (stage instanceof Simple simple) {
      return new Simple(
          simple.line(), simple.assignments(), simple.words(), plus(simple.redirects(), join));
    }
    return stage instanceof Redirected inner
        ? new Redirected(inner.line(), inner.body(), plus(inner.redirects(), join))
        : new Redirected(source.line(), stage, List.of(join));
  }

  private static List<Redirect> plus(List<Redirect> redirects, Redirect last) {
    return Stream.concat(redirects.stream(), Stream.of(last)).toList();
  }

  private static Statement sequence(List<Statement> statements) {
    return statements.size() == 1 ? statements.get(0) : new Sequence(statements);
  }
}
