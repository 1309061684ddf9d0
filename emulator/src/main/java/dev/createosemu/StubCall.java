package dev.createosemu;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * One run of a command that a lambda stands in for. In the simulated runtime the whole emulator
 * waits while the lambda computes, so it must not call the emulator or block on anything but this
 * object's own methods. On the docker runtime it has a thread of its own, and several may run at
 * once.
 */
public interface StubCall {
  /** Returns the arguments, without the program's name. */
  List<String> args();

  /** Returns the command's environment variables. */
  Map<String, String> env();

  /** Returns the working directory, to which relative paths refer. */
  String directory();

  /** Returns stdin. A read waits until there is input, or its end. */
  InputStream stdin();

  /** Returns stdout, which encodes text as UTF-8. */
  PrintStream stdout();

  /** Returns stderr, which encodes text as UTF-8. */
  PrintStream stderr();

  /** Reads a file of the sandbox. */
  byte[] readFile(String path) throws IOException;

  /** Writes a file of the sandbox, making its parents if they are missing. */
  void writeFile(String path, byte[] content) throws IOException;

  /** Waits on the emulator's clock. */
  void sleep(Duration duration);

  /** The code of a stub. An exception ends the command with exit code 70, and shows on stderr. */
  @FunctionalInterface
  interface Handler {
    /** Returns the exit code. */
    int run(StubCall call) throws Exception;
  }
}
