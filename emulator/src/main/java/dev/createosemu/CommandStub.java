package dev.createosemu;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a command does, for one that the emulator does not run or that a test wants to control. It
 * answers wherever the program is started: by exec, as a process, or in a script or a pipeline. Its
 * steps happen in the order in which they were added. Immutable.
 *
 * <pre>{@code
 * CommandStub.of("npm").withArgs("install")
 *     .prints("resolving\n").takes(Duration.ofSeconds(20)).prints("added 12 packages\n")
 * }</pre>
 */
public final class CommandStub {
  private final String program;
  private final ArgsMatch argsMatch;
  private final List<Step> steps;
  private final int exitCode;
  private final StubCall.@Nullable Handler handler;
  private final OptionalInt mostUses;

  private CommandStub(
      String program,
      ArgsMatch argsMatch,
      List<Step> steps,
      int exitCode,
      StubCall.@Nullable Handler handler,
      OptionalInt mostUses) {
    if (handler != null && exitCode != 0) {
      throw new IllegalArgumentException(
          "a stub's lambda returns the exit code, so it takes no exitsWith");
    }
    if (exitCode != 0 && steps.contains(new Step.Vanish())) {
      throw new IllegalArgumentException(
          "a stub that vanishes never exits, so it has no exit_code");
    }
    this.program = program;
    this.argsMatch = argsMatch;
    this.steps = List.copyOf(steps);
    this.exitCode = exitCode;
    this.handler = handler;
    this.mostUses = mostUses;
  }

  /**
   * Returns a stub that matches any arguments, does nothing and exits with 0.
   *
   * @param program a name, which matches in any directory, or a path, which matches that file
   *     however it is reached
   */
  public static CommandStub of(String program) {
    if (!program.matches("\\S+")) {
      throw new IllegalArgumentException(
          "program must be one word, with its arguments given apart, but was \"" + program + "\"");
    }
    return new CommandStub(
        program, new ArgsMatch.Prefix(List.of()), List.of(), 0, null, OptionalInt.empty());
  }

  /** Matches exactly these arguments. */
  public CommandStub withArgs(String... args) {
    return matching(new ArgsMatch.Exact(List.of(args)));
  }

  /** Matches these arguments, and any more after them. */
  public CommandStub withArgsStartingWith(String... args) {
    return matching(new ArgsMatch.Prefix(List.of(args)));
  }

  /** Matches if an RE2 regular expression is found in the arguments, joined by spaces. */
  public CommandStub withArgsMatching(String regex) {
    if (regex.isEmpty()) {
      throw new IllegalArgumentException("args_matching is empty, so it would match everything");
    }
    return matching(new ArgsMatch.Regex(regex));
  }

  /**
   * Answers only so many commands, in all sandboxes together. After that the next stub that matches
   * answers, or else the program itself. The newest stub is asked first, so add this one last.
   */
  public CommandStub times(int count) {
    Require.atLeast(1, count, "times");
    return new CommandStub(program, argsMatch, steps, exitCode, handler, OptionalInt.of(count));
  }

  /** Writes to stdout. */
  public CommandStub prints(String text) {
    return then(new Step.Stdout(Objects.requireNonNull(text, "text")));
  }

  /** Writes to stderr. */
  public CommandStub printsError(String text) {
    return then(new Step.Stderr(Objects.requireNonNull(text, "text")));
  }

  /** Waits on the emulator's clock. */
  public CommandStub takes(Duration duration) {
    return then(new Step.Wait(Require.atLeast(Duration.ZERO, duration, "wait")));
  }

  /** Does CPU work on up to this many cores, which takes longer on a smaller or busier shape. */
  public CommandStub computes(Duration cpuTime, double cores) {
    if (!(cores > 0 && Double.isFinite(cores))) {
      throw new IllegalArgumentException("cores must be more than 0, but was " + cores);
    }
    return then(new Step.Compute(Require.atLeast(Duration.ZERO, cpuTime, "cpu_time"), cores));
  }

  /** Keeps cores busy and holds memory from here on. Past the shape's memory it is killed. */
  public CommandStub uses(double cpuCores, long memoryBytes) {
    return then(new Step.Use(Load.of(cpuCores, memoryBytes)));
  }

  /** Moves bytes over the network. At the quota it stalls until a recharge. */
  public CommandStub transfers(long egressBytes, long ingressBytes) {
    return then(
        new Step.Transfer(
            Require.atLeast(0, egressBytes, "egress_bytes"),
            Require.atLeast(0, ingressBytes, "ingress_bytes")));
  }

  /** Writes a text file, making its parents. The path may be relative to the working directory. */
  public CommandStub writesFile(String path, String text) {
    return writesFile(path, text.getBytes(UTF_8));
  }

  /** Writes a file, making its parents. */
  public CommandStub writesFile(String path, byte[] content) {
    return then(new Step.WriteFile(Require.notBlank(path, "path"), content));
  }

  /** Answers every HTTP request to a port, until the command is killed. It is the last step. */
  public CommandStub serves(int port, StubResponse response) {
    Require.between(1, 65_535, port, "port");
    return then(new Step.Serve(port, Objects.requireNonNull(response, "response")));
  }

  /**
   * Kills the sandbox under the command, as {@link SandboxControl#vanish} does. In a template's
   * build it fails the build. It is the last step.
   */
  public CommandStub vanishes() {
    return then(new Step.Vanish());
  }

  /** Sets the exit code, 0 to 255. */
  public CommandStub exitsWith(int code) {
    Require.between(0, 255, code, "exit_code");
    return new CommandStub(program, argsMatch, steps, code, handler, mostUses);
  }

  /** Runs code after the steps, and exits with what it returns. */
  public CommandStub runs(StubCall.Handler code) {
    requireMoreCanFollow();
    return new CommandStub(
        program, argsMatch, steps, exitCode, Objects.requireNonNull(code), mostUses);
  }

  /** Returns the name or path that it answers for. */
  public String program() {
    return program;
  }

  /** Returns which arguments it answers; by default an empty prefix, which fits any. */
  public ArgsMatch argsMatch() {
    return argsMatch;
  }

  /** Returns its steps, in order. */
  public List<Step> steps() {
    return steps;
  }

  /** Returns what {@link #exitsWith} set, or 0. */
  public int exitCode() {
    return exitCode;
  }

  /** Returns what {@link #runs} set. */
  public Optional<StubCall.Handler> handler() {
    return Optional.ofNullable(handler);
  }

  /** Returns what {@link #times} set. */
  public OptionalInt mostUses() {
    return mostUses;
  }

  @Override
  public String toString() {
    return "stub for " + program + " with " + steps.size() + " step(s)";
  }

  private CommandStub matching(ArgsMatch match) {
    return new CommandStub(program, match, steps, exitCode, handler, mostUses);
  }

  private CommandStub then(Step step) {
    requireMoreCanFollow();
    if (handler != null) {
      throw new IllegalArgumentException("a stub's lambda comes after all its steps");
    }
    List<Step> longer = new ArrayList<>(steps);
    longer.add(step);
    return new CommandStub(program, argsMatch, longer, exitCode, null, mostUses);
  }

  private void requireMoreCanFollow() {
    if (steps.stream().anyMatch(Step.Serve.class::isInstance)) {
      throw new IllegalArgumentException("a stub serves until it is killed, so no step can follow");
    }
    if (steps.contains(new Step.Vanish())) {
      throw new IllegalArgumentException("the sandbox is gone after vanish, so no step can follow");
    }
  }

  /** Which arguments a stub answers. Later releases may add kinds. */
  public interface ArgsMatch {
    /** See {@link #withArgs}. */
    record Exact(List<String> args) implements ArgsMatch {}

    /** See {@link #withArgsStartingWith}. */
    record Prefix(List<String> args) implements ArgsMatch {}

    /** See {@link #withArgsMatching}. */
    record Regex(String pattern) implements ArgsMatch {}
  }

  /** One thing that a stub does. Later releases may add kinds. */
  public interface Step {
    /** See {@link #prints}. */
    record Stdout(String text) implements Step {}

    /** See {@link #printsError}. */
    record Stderr(String text) implements Step {}

    /** See {@link #takes}. */
    record Wait(Duration duration) implements Step {}

    /** See {@link #computes}. */
    record Compute(Duration cpuTime, double cores) implements Step {}

    /** See {@link #uses}. */
    record Use(Load load) implements Step {}

    /** See {@link #transfers}. */
    record Transfer(long egressBytes, long ingressBytes) implements Step {}

    /** See {@link #serves}. */
    record Serve(int port, StubResponse response) implements Step {}

    /** See {@link #vanishes}. */
    record Vanish() implements Step {}

    /** See {@link #writesFile}. */
    final class WriteFile implements Step {
      private final String path;
      private final byte[] content;

      private WriteFile(String path, byte[] content) {
        this.path = path;
        this.content = content.clone();
      }

      /** Returns the file's path, which may be relative to the working directory. */
      public String path() {
        return path;
      }

      /** Returns a copy of the file's bytes. */
      public byte[] content() {
        return content.clone();
      }
    }
  }
}
