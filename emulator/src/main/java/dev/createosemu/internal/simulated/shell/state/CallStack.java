package dev.createosemu.internal.simulated.shell.state;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** The functions and files that are running. */
public final class CallStack {
  private final Deque<Frame> frames;

  /**
   * One call.
   *
   * @param name the function's, or {@code source} or {@code main} for a file
   * @param file where the running code was read from
   */
  public record Frame(String name, String file, int callLine) {}

  CallStack() {
    frames = new ArrayDeque<>();
  }

  CallStack(CallStack original) {
    frames = new ArrayDeque<>(original.frames);
  }

  public void push(Frame frame) {
    frames.push(frame);
  }

  public void pop() {
    frames.pop();
  }

  public String currentFile(String otherwise) {
    return frames.isEmpty() ? otherwise : frames.element().file;
  }

  /** Returns one fact about each frame, the innermost first. */
  public <T> List<T> list(Function<Frame, T> fact) {
    return frames.stream().map(fact).toList();
  }
}
