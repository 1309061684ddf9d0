package dev.createosemu.internal.simulated.shell.state;

import java.util.Locale;

/** A switch of {@code set -o} or of {@code shopt}. Its name is the constant's, in lower case. */
public enum Option {
  ALLEXPORT('a', Family.POSIX),
  BRACEEXPAND('B', Family.BASH),
  EMACS(Family.POSIX),
  ERREXIT('e', Family.POSIX),
  ERRTRACE('E', Family.BASH),
  FUNCTRACE('T', Family.BASH),
  HASHALL('h', Family.BASH),
  HISTEXPAND('H', Family.BASH),
  HISTORY(Family.BASH),
  IGNOREEOF(Family.POSIX),
  /** The twin in {@code set -o} of {@link #INTERACTIVE_COMMENTS}. */
  COMMENTS(Family.BASH),
  KEYWORD('k', Family.BASH),
  MONITOR('m', Family.POSIX),
  NOCLOBBER('C', Family.POSIX),
  NOEXEC('n', Family.POSIX),
  NOGLOB('f', Family.POSIX),
  NOLOG(Family.POSIX),
  NOTIFY('b', Family.POSIX),
  NOUNSET('u', Family.POSIX),
  ONECMD('t', Family.BASH),
  PHYSICAL('P', Family.BASH),
  PIPEFAIL(Family.BASH),
  POSIX(Family.BASH),
  PRIVILEGED('p', Family.POSIX),
  VERBOSE('v', Family.POSIX),
  VI(Family.POSIX),
  XTRACE('x', Family.POSIX),
  CHECKHASH(Family.SHOPT),
  CHECKWINSIZE(Family.SHOPT),
  CMDHIST(Family.SHOPT),
  COMPLETE_FULLQUOTE(Family.SHOPT),
  DOTGLOB(Family.SHOPT),
  EXECFAIL(Family.SHOPT),
  EXPAND_ALIASES(Family.SHOPT),
  EXTGLOB(Family.SHOPT),
  EXTQUOTE(Family.SHOPT),
  FAILGLOB(Family.SHOPT),
  FORCE_FIGNORE(Family.SHOPT),
  GLOBASCIIRANGES(Family.SHOPT),
  GLOBSKIPDOTS(Family.SHOPT),
  GLOBSTAR(Family.SHOPT),
  HISTAPPEND(Family.SHOPT),
  HOSTCOMPLETE(Family.SHOPT),
  HUPONEXIT(Family.SHOPT),
  INHERIT_ERREXIT(Family.SHOPT),
  INTERACTIVE_COMMENTS(Family.SHOPT),
  LASTPIPE(Family.SHOPT),
  LOCALVAR_INHERIT(Family.SHOPT),
  LOGIN_SHELL(Family.SHOPT),
  NOCASEGLOB(Family.SHOPT),
  NOCASEMATCH(Family.SHOPT),
  NULLGLOB(Family.SHOPT),
  PATSUB_REPLACEMENT(Family.SHOPT),
  PROGCOMP(Family.SHOPT),
  PROMPTVARS(Family.SHOPT),
  SOURCEPATH(Family.SHOPT),
  XPG_ECHO(Family.SHOPT),
  INTERACTIVE('i', Family.START_UP),
  COMMAND_STRING('c', Family.START_UP),
  STANDARD_INPUT('s', Family.START_UP);

  static final char NO_LETTER = 0;

  final char letter;
  final Family family;

  /** Who may change an option. */
  enum Family {
    POSIX,
    BASH,
    SHOPT,
    START_UP
  }

  Option(Family family) {
    this(NO_LETTER, family);
  }

  Option(char letter, Family family) {
    this.letter = letter;
    this.family = family;
  }

  public String label() {
    return this == COMMENTS ? "interactive-comments" : name().toLowerCase(Locale.ROOT);
  }
}
