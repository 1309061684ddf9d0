package dev.createosemu.internal.simulated.shell.syntax;

import java.util.Locale;
import java.util.Set;

/** The shells that an image has, and every way in which they differ. */
public enum Dialect {
  BASH,
  /** Debian's and Ubuntu's {@code sh}. */
  DASH,
  /** Alpine's {@code sh}, which is dash with a little of bash. Its messages here are dash's. */
  ASH;

  private static final Set<String> SPECIAL_BUILTINS =
      Set.of(
          ". : break continue eval exec exit export local readonly return set shift times trap unset"
              .split(" ", -1));
  private static final Set<String> BASH_ONLY_BUILTINS =
      Set.of(
          ("bind builtin caller compgen complete compopt declare dirs disown enable fc help history"
                  + " let logout mapfile popd pushd readarray shopt source suspend typeset")
              .split(" ", -1));
  private static final Set<String> BORROWED_BY_ASH =
      Set.of("function", "help", "history", "let", "source");
  private static final Set<String> KEYWORDS =
      Set.of("! { } case do done elif else esac fi for if in then until while".split(" ", -1));
  private static final Set<String> BASH_ONLY_KEYWORDS =
      Set.of("[[", "]]", "coproc", "function", "select", "time");

  /** Something that not all of the shells have or do. */
  public enum Trait {
    /** Also {@code +=}. */
    ARRAYS(BASH),
    /** {@code (( ))}, {@code for (( ))}, {@code $[ ]}, and {@code set -u} inside them. */
    EXTENDED_ARITHMETIC(BASH),
    /** {@code ++}, {@code **}, the comma, bases, and expressions in variables. */
    EXTRA_OPERATORS(BASH, ASH),
    BRACE_EXPANSION(BASH),
    /** What ash has taken from bash, such as {@code &>}, {@code <( )} and {@code read -t}. */
    COMMON_EXTENSIONS(BASH, ASH),
    /** {@code $'...'} and {@code $"..."}. */
    DOLLAR_QUOTES(BASH, ASH),
    /** Substrings of lists, anchored replacement, indirection, changes of case, transformations. */
    EXTENDED_PARAMETERS(BASH),
    /** {@code <<<}, {@code |&}, {@code /dev/tcp}, descriptors past 9. */
    EXTENDED_REDIRECTIONS(BASH),
    /** {@code ;&}, {@code ;;&}, and function names that are not variable names. */
    EXTENDED_COMMANDS(BASH),
    /** The options and operands of built-ins beyond POSIX's, such as {@code read -a}. */
    EXTENDED_BUILTINS(BASH),
    /** {@code \x} and the Unicode escapes. */
    HEXADECIMAL_ESCAPES(BASH, ASH),
    /** {@code LINENO}, {@code UID} and the like, and exported functions. */
    SPECIAL_VARIABLES(BASH),
    /** Characters rather than bytes in a UTF-8 locale. */
    LOCALES(BASH),
    /** {@code ERR}, {@code DEBUG} and {@code RETURN}, and {@code EXIT} after a fatal signal. */
    EXTENDED_TRAPS(BASH),
    /** Escapes in prompts, and bash's start-up files and long options. */
    EXTENDED_START_UP(BASH),
    /** Traces are quoted, and show compound commands and nesting. */
    DETAILED_TRACES(BASH),
    /** The last command of {@code -c} replaces the shell. Debian builds dash without this. */
    EXECS_COMMAND_STRING(BASH),
    /** A command substitution sets {@code $?} at once, and runs without {@code -e}. */
    DETACHED_SUBSTITUTIONS(BASH),
    /** {@code break} in a subshell does not see the loops around it. */
    SUBSHELLS_HIDE_LOOPS(BASH),
    /** {@code !} shields what its command calls from {@code -e} only if that is already on. */
    SHALLOW_NEGATION(BASH),
    /** A simple command's line is the one that the parser had reached when it knew it for one. */
    LATE_LINE_NUMBERS(BASH),
    /**
     * Unquoted, a list is joined by the first of {@code IFS} and then split, which can keep gaps.
     */
    SPLITS_JOINED_LISTS(BASH),
    /** The last command of a subshell replaces it even when nested and redirected. */
    EXECS_ANY_LAST_COMMAND(DASH, ASH),
    /** Errors of expansion, assignment and special built-ins end the shell. */
    FATAL_ERRORS(DASH, ASH),
    /** {@code echo} takes only {@code -n}, and always reads escapes. */
    ESCAPING_ECHO(DASH),
    ALIASES_IN_SCRIPTS(DASH, ASH),
    /** A fatal signal is reported by its description alone, to the command's own stderr. */
    BRIEF_DEATH_NOTICES(DASH, ASH),
    /** A new local variable starts with the value of the one that it hides. */
    INHERITING_LOCALS(DASH),
    /** A pattern that starts with a dot matches {@code .} and {@code ..}. */
    GLOBS_DOT_ENTRIES(DASH, ASH),
    /** Variables, aliases and traps are listed in POSIX's form. */
    POSIX_LISTINGS(DASH, ASH);

    private final Dialect owner;
    private final Dialect otherOwner;

    Trait(Dialect owner) {
      this(owner, owner);
    }

    Trait(Dialect owner, Dialect otherOwner) {
      this.owner = owner;
      this.otherOwner = otherOwner;
    }
  }

  /** Something that the shells say in different words. */
  public enum Message {
    LOCATION("%s: line %s: ", "%s: %s: "),
    COMMAND_NOT_FOUND("%s: command not found", "%s: not found"),
    NO_SUCH_PROGRAM("%s: No such file or directory", "%s: not found"),
    NO_INTERPRETER("%s: cannot execute: required file not found", "%s: not found"),
    PROGRAM_IS_DIRECTORY("%s: Is a directory", "%s: Permission denied"),
    NOT_EXECUTABLE("%s: cannot execute binary file: %s", "%s: %s"),
    CANNOT_READ("%s: %s", "cannot open %s: %s"),
    CANNOT_WRITE("%s: %s", "cannot create %s: %s"),
    NO_FILE("No such file or directory", "No such file"),
    NO_DIRECTORY("No such file or directory", "Directory nonexistent"),
    FILE_EXISTS("cannot overwrite existing file", "File exists"),
    CANNOT_ENTER("%s: %s", "can't cd to %s"),
    UNBOUND("%s: unbound variable", "%s: parameter not set"),
    NULL_OR_UNSET("parameter null or not set", "parameter not set or null"),
    READ_ONLY("%s: readonly variable", "%s: is read only"),
    CANNOT_UNSET("%s: cannot unset: readonly variable", "%s: is read only"),
    BAD_NAME("`%s': not a valid identifier", "%s: bad variable name"),
    BAD_SUBSTITUTION("%s: bad substitution", "Bad substitution"),
    BAD_OPTION("%s: invalid option", "Illegal option %s"),
    BAD_OPTION_NAME("%s: invalid option name", "Illegal option -o %s"),
    BAD_NUMBER("%s: numeric argument required", "Illegal number: %s"),
    BAD_INTEGER("%s: integer expression expected", "Illegal number: %s"),
    BAD_PRINTF_NUMBER("%s: invalid number", "%s: expected numeric value"),
    BAD_DIRECTIVE("`%s': invalid format character", "%%%s: invalid directive"),
    BAD_TRAP("%s: invalid signal specification", "%s: bad trap"),
    UNARY_EXPECTED("%s: unary operator expected", "%s: unexpected operator"),
    BINARY_EXPECTED("%2$s: binary operator expected", "%1$s: unexpected operator"),
    TOO_MANY_OPERANDS("too many arguments", "%s: unexpected operator"),
    MISSING_BRACKET("missing `]'", "missing ]"),
    NOT_IN_FUNCTION("can only be used in a function", "not in a function"),
    NO_SUCH_JOB("%s: no such job", "No such job: %s"),
    CANNOT_KILL("(%s) - %s", "%2$s\n"),
    WRITE_ERROR("write error: %2$s", "%1$s: I/O error"),
    UNKNOWN_FLAG("%s: illegal option -- %s", "Illegal option -%2$s"),
    MISSING_VALUE("%s: option requires an argument -- %s", "No arg for -%2$s option"),
    IS_FUNCTION("%s is a function\n%s", "%s is a shell function"),
    IS_ALIAS("%s is aliased to `%s'", "%s is an alias for %s"),
    OPTION_STATE("%-15s\t%s", "%-16s%s"),
    ARITHMETIC("%1$s: %2$s (error token is \"%3$s\")", "arithmetic expression: %2$s: \"%1$s\""),
    OPERAND_EXPECTED("syntax error: operand expected", "expecting primary"),
    OPERATOR_EXPECTED("syntax error in expression", "expecting EOF"),
    DIVISION_BY_ZERO("division by 0", "division by zero"),
    UNEXPECTED_TOKEN(
        "syntax error near unexpected token `%1$s'", "Syntax error: %2$s unexpected%3$s"),
    UNEXPECTED_END(
        "syntax error: unexpected end of file", "Syntax error: end of file unexpected%s"),
    UNCLOSED("unexpected EOF while looking for matching `%1$s'", "Syntax error: %2$s"),
    PROMPT("\\u@\\h:\\w\\$ ", "%s ");

    private final String bash;
    private final String dash;

    Message(String bash, String dash) {
      this.bash = bash;
      this.dash = dash;
    }
  }

  public boolean has(Trait trait) {
    return trait.owner == this || trait.otherOwner == this;
  }

  public String say(Message message, Object... details) {
    return String.format(Locale.ROOT, this == BASH ? message.bash : message.dash, details);
  }

  /** Returns the exit code of a failed built-in, redirection or expansion. */
  public int failureCode() {
    return this == BASH ? 1 : 2;
  }

  public boolean isKeyword(String word) {
    return KEYWORDS.contains(word) || (BASH_ONLY_KEYWORDS.contains(word) && sharesWithBash(word));
  }

  public boolean lacksBuiltin(String name) {
    return BASH_ONLY_BUILTINS.contains(name) && !sharesWithBash(name);
  }

  private boolean sharesWithBash(String word) {
    return this == BASH || (this == ASH && BORROWED_BY_ASH.contains(word));
  }

  /** Whether the built-in's errors are fatal, and assignments before it outlast it. */
  public boolean isSpecialBuiltin(String name) {
    return this != BASH && SPECIAL_BUILTINS.contains(name);
  }
}
