package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Assignment;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Parser;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import dev.createosemu.internal.simulated.shell.syntax.WordPart;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.ArithmeticExpansion;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Backquoted;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.BadSubstitution;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.BareParameter;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.CommandSubstitution;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Declared;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.DoubleQuoted;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Literal;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Parameter;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.ProcessSubstitution;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Quoted;
import java.util.List;

/** Expands words. What goes wrong is a {@link CommandFailure}, or a {@link Jump} if it is fatal. */
public final class Expander {
  static final String GLOB_CHARACTERS = "\\*?[]()|!@+^-";

  private static final String REGEX_CHARACTERS = "\\.[]()*+?{}|^$";

  private final ShellState state;
  private final Substitutions substitutions;
  private final VariableAccess variables;
  private final Parameters parameters;

  /** Where the parts of a word stand. */
  enum Place {
    WORD,
    /** The value of an assignment, where a tilde may also follow a colon. */
    ASSIGNMENT,
    /** The operand of an unquoted expansion, whose literal text is split like the result. */
    OPERAND,
    QUOTES
  }

  public Expander(ShellState state, Substitutions substitutions) {
    this.state = state;
    this.substitutions = substitutions;
    this.variables = new VariableAccess(state, this);
    this.parameters = new Parameters(state, this, variables);
  }

  public VariableAccess variables() {
    return variables;
  }

  /** Does every expansion, as for the words of a command. */
  public List<String> fields(List<Word> words) {
    var fields = new Fields(state);
    for (Word word : words) {
      if (word.constant() != null) {
        fields.add(word.constant());
      } else if (state.isOn(Option.BRACEEXPAND) && Braces.mayApply(word)) {
        Braces.expand(word, state.process(), parts -> addFields(parts, fields));
      } else {
        addFields(word.parts(), fields);
      }
    }
    return fields.toList();
  }

  /** Expands to one string, without braces, splitting or globs. */
  public String text(Word word) {
    return join(word, Place.WORD, "");
  }

  public String assignedValue(Word word) {
    return join(word, Place.ASSIGNMENT, "");
  }

  /** Expands as within double quotes. */
  public String quotedText(Word word) {
    return join(word, Place.QUOTES, "");
  }

  /** Expands text that has not been parsed, in which quotes mean nothing. */
  public String template(String text) {
    return quotedText(Parser.template(text, state.line(), state));
  }

  /** Expands to a glob pattern in which whatever was quoted stands for itself. */
  public String pattern(Word word) {
    return join(word, Place.WORD, GLOB_CHARACTERS);
  }

  public String regex(Word word) {
    return join(word, Place.WORD, REGEX_CHARACTERS);
  }

  public long arithmetic(String expression) {
    return Arithmetic.evaluate(expression, state, variables);
  }

  String replacement(Word word) {
    return join(word, Place.WORD, "\\&");
  }

  void expand(List<WordPart> parts, Place place, Target out) {
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Literal literal) {
        literal(literal.text(), place, i == 0, i == parts.size() - 1, out);
      } else {
        expand(parts.get(i), place == Place.QUOTES, out);
      }
    }
  }

  private void expand(WordPart part, boolean quoted, Target out) {
    if (part instanceof Quoted text) {
      out.quoted(text.text());
    } else if (part instanceof DoubleQuoted string) {
      expand(string.parts(), Place.QUOTES, out);
    } else if (part instanceof BareParameter parameter) {
      parameters.expand(parameter.name(), quoted, out);
    } else if (part instanceof Parameter parameter) {
      parameters.expand(parameter, quoted, out);
    } else if (part instanceof ProcessSubstitution substitution) {
      out.quoted(substitutions.connect(substitution));
    } else if (part instanceof Declared declared) {
      out.quoted(declaration(declared.assignment()));
    } else if (quoted) {
      out.quoted(substitute(part));
    } else {
      out.expanded(substitute(part));
    }
  }

  private String substitute(WordPart part) {
    if (part instanceof ArithmeticExpansion expansion) {
      return arithmeticExpansion(quotedText(expansion.expression()));
    } else if (part instanceof CommandSubstitution substitution) {
      return substitutions.capture(substitution.body());
    } else if (part instanceof Backquoted backquoted) {
      return substitutions.capture(backquoted.script());
    }
    throw state.failure(Message.BAD_SUBSTITUTION, ((BadSubstitution) part).text());
  }

  /** Unlike other errors of expansion, one of arithmetic does not end bash even under -e. */
  private String arithmeticExpansion(String expression) {
    try {
      return Long.toString(arithmetic(expression));
    } catch (CommandFailure e) {
      if (state.has(Trait.FATAL_ERRORS)) {
        throw e;
      }
      state.report("", e);
      throw new Jump(Jump.Kind.ERROR, 1);
    }
  }

  /** An array is left as it was written, for the built-in to expand once it knows its kind. */
  private String declaration(Assignment assignment) {
    if (assignment.elements() != null) {
      return assignment.text();
    }
    Word subscript = assignment.subscript();
    return assignment.name()
        + (subscript == null ? "" : "[" + subscript.text() + "]")
        + (assignment.append() ? "+=" : "=")
        + assignedValue(assignment.value());
  }

  private void literal(String text, Place place, boolean first, boolean last, Target out) {
    if (place == Place.QUOTES) {
      out.quoted(text);
    } else if (place == Place.OPERAND && !text.startsWith("~")) {
      out.expanded(text);
    } else if (text.indexOf('~') < 0) {
      out.literal(text);
    } else {
      int name = first && place == Place.WORD ? Names.nameLength(text) : 0;
      // bash treats any argument that looks like an assignment as one.
      boolean assigns =
          name > 0 && text.startsWith("=", name) && state.has(Trait.EXTENDED_PARAMETERS);
      int start = assigns ? name + 1 : first ? 0 : -1;
      Tildes.expand(state, text, start, assigns || place == Place.ASSIGNMENT, last, out);
    }
  }

  private void addFields(List<WordPart> parts, Fields fields) {
    expand(parts, Place.WORD, fields);
    fields.endField();
  }

  private String join(Word word, Place place, String special) {
    if (word.constant() != null && special.isEmpty()) {
      return word.constant();
    }
    var text = new Text(state.process(), special);
    expand(word.parts(), place, text);
    return text.toString();
  }
}
