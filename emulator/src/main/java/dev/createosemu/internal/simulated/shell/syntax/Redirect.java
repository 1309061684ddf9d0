package dev.createosemu.internal.simulated.shell.syntax;

import org.jspecify.annotations.Nullable;

/** One redirection. */
public final class Redirect {
  private final Kind kind;
  private final int fd;
  private final @Nullable String variable;
  private final Word target;
  private Word document = Word.EMPTY;

  /** The operators, each before any that it starts with. */
  public enum Kind {
    APPEND_BOTH("&>>"),
    WRITE_BOTH("&>"),
    HERE_STRING("<<<"),
    INDENTED_HERE_DOCUMENT("<<-"),
    HERE_DOCUMENT("<<"),
    READ_WRITE("<>"),
    DUPLICATE_INPUT("<&"),
    READ("<"),
    APPEND(">>"),
    DUPLICATE_OUTPUT(">&"),
    OVERWRITE(">|"),
    WRITE(">");

    final String operator;

    Kind(String operator) {
      this.operator = operator;
    }

    int usualFd() {
      return operator.startsWith("<") ? 0 : 1;
    }

    boolean isIn(Dialect dialect) {
      return switch (this) {
        case APPEND_BOTH, WRITE_BOTH -> dialect.has(Dialect.Trait.COMMON_EXTENSIONS);
        case HERE_STRING -> dialect.has(Dialect.Trait.EXTENDED_REDIRECTIONS);
        default -> true;
      };
    }

    boolean isHereDocument() {
      return this == HERE_DOCUMENT || this == INDENTED_HERE_DOCUMENT;
    }
  }

  Redirect(Kind kind, int fd, @Nullable String variable, Word target) {
    this.kind = kind;
    this.fd = fd;
    this.variable = variable;
    this.target = target;
  }

  public Kind kind() {
    return kind;
  }

  public int fd() {
    return fd;
  }

  /** Returns the name in braces that stands for the descriptor, if there is one. */
  public @Nullable String variable() {
    return variable;
  }

  /** Returns the word after the operator, which for a here-document is its delimiter. */
  public Word target() {
    return target;
  }

  /** Returns the body of a here-document. */
  public Word document() {
    return document;
  }

  /** A body is known only once the rest of its command's line has been read. */
  void setDocument(Word body) {
    document = body;
  }

  String delimiter() {
    return target.text().replaceAll("\\\\(.)|'([^']*)'|\"([^\"]*)\"", "$1$2$3");
  }
}
