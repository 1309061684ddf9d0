package dev.createosemu.internal.simulated.shell.run;

import java.util.function.IntSupplier;

/**
 * Where control is going. {@code break}, {@code continue} and {@code return} are flags that each
 * construct looks at, which is many times cheaper than an exception.
 */
public final class Flow {
  private int loops;
  private int loopsToLeave;
  private boolean continuing;
  private int calls;
  private boolean returning;
  private int tests;
  private int prerequisites;
  private int traceDepth;

  Flow() {}

  Flow(Flow parent) {
    loops = parent.loops;
    calls = parent.calls;
    tests = parent.tests;
    prerequisites = parent.prerequisites;
    traceDepth = parent.traceDepth;
  }

  public boolean isInLoop() {
    return loops > 0;
  }

  /** Whether a function or a sourced file is running. */
  public boolean canReturn() {
    return calls > 0;
  }

  public void leaveLoops(int count, boolean thenContinue) {
    loopsToLeave = Math.min(count, loops);
    continuing = thenContinue;
  }

  public void startReturn() {
    returning = true;
  }

  void forgetLoops() {
    loops = 0;
  }

  void stopUnwinding() {
    returning = false;
    loopsToLeave = 0;
  }

  boolean isUnwinding() {
    return returning || loopsToLeave > 0;
  }

  /** Whether the running command's status is being tested, so that its failure is no error. */
  boolean isTesting() {
    return tests > 0;
  }

  int test(IntSupplier command) {
    tests++;
    try {
      return command.getAsInt();
    } finally {
      tests--;
    }
  }

  /** As {@link #test}, for a command that only {@code &&} follows. */
  int testPrerequisite(IntSupplier command) {
    prerequisites++;
    try {
      return test(command);
    } finally {
      prerequisites--;
    }
  }

  /** Whether the script has something else to do if the running command fails. */
  boolean providesForFailure() {
    return tests > prerequisites;
  }

  int loop(IntSupplier loop) {
    loops++;
    try {
      return loop.getAsInt();
    } finally {
      loops--;
    }
  }

  /** Takes a {@code break} or {@code continue} that has reached a loop; true if the loop ends. */
  boolean endsLoop() {
    if (loopsToLeave == 0) {
      return returning;
    }
    return --loopsToLeave > 0 || !continuing;
  }

  /** Runs something that {@code return} ends. A function hides its caller's loops. */
  int call(boolean hidesLoops, IntSupplier body) {
    int outerLoops = loops;
    loops = hidesLoops ? 0 : loops;
    calls++;
    try {
      return body.getAsInt();
    } finally {
      calls--;
      loops = outerLoops;
      returning = false;
    }
  }

  int traceDepth() {
    return traceDepth;
  }

  int indirectly(IntSupplier body) {
    traceDepth++;
    try {
      return body.getAsInt();
    } finally {
      traceDepth--;
    }
  }
}
