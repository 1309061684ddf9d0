package dev.createosemu.internal.machine;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Linux's signals, in the order of their numbers from 1. */
public enum Signal {
  HUP("Hangup"),
  INT("Interrupt"),
  QUIT("Quit"),
  ILL("Illegal instruction"),
  TRAP("Trace/breakpoint trap"),
  ABRT("Aborted"),
  BUS("Bus error"),
  FPE("Floating point exception"),
  KILL("Killed"),
  USR1("User defined signal 1"),
  SEGV("Segmentation fault"),
  USR2("User defined signal 2"),
  PIPE("Broken pipe"),
  ALRM("Alarm clock"),
  TERM("Terminated"),
  STKFLT("Stack fault"),
  CHLD("Child exited"),
  CONT("Continued"),
  STOP("Stopped (signal)"),
  TSTP("Stopped"),
  TTIN("Stopped (tty input)"),
  TTOU("Stopped (tty output)"),
  URG("Urgent I/O condition"),
  XCPU("CPU time limit exceeded"),
  XFSZ("File size limit exceeded"),
  VTALRM("Virtual timer expired"),
  PROF("Profiling timer expired"),
  WINCH("Window changed"),
  IO("I/O possible"),
  PWR("Power failure"),
  SYS("Bad system call");

  private final String description;

  Signal(String description) {
    this.description = description;
  }

  /** Reads {@code 15}, {@code TERM} or {@code SIGTERM}, in any case; null for anything else. */
  public static @Nullable Signal parse(String text) {
    String name = text.toUpperCase(Locale.ROOT);
    for (Signal signal : values()) {
      if (name.equals(signal.name())
          || name.equals("SIG" + signal.name())
          || name.equals(Integer.toString(signal.number()))) {
        return signal;
      }
    }
    return null;
  }

  @SuppressWarnings("EnumOrdinal") // The constants are declared by number.
  public int number() {
    return ordinal() + 1;
  }

  public String description() {
    return description;
  }

  public boolean stopsByDefault() {
    return this == STOP || this == TSTP || this == TTIN || this == TTOU;
  }

  public boolean isIgnoredByDefault() {
    return this == CHLD || this == CONT || this == URG || this == WINCH;
  }
}
