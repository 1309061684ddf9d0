package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Signal;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How to start a process. Whatever is not set here is inherited from its parent. */
public final class Launch {
  static final int CLOSED = -1;
  static final int NEW_GROUP = 0;

  final List<String> arguments;
  final @Nullable Program forkedBody;
  final Map<Integer, Integer> redirections = new LinkedHashMap<>();
  final Set<Signal> ignored = EnumSet.noneOf(Signal.class);
  @Nullable String file;
  @Nullable String searchPath;
  @Nullable Map<String, String> environment;
  @Nullable String directory;
  @Nullable Identity identity;
  @Nullable Integer group;
  @Nullable Supplier<Optional<Program>> standIn;
  boolean newSession;
  @Nullable String fallbackShell = "/bin/sh";

  private Launch(List<String> arguments, @Nullable Program forkedBody) {
    this.arguments = List.copyOf(arguments);
    this.forkedBody = forkedBody;
  }

  /**
   * Runs a program as {@code execvp} does: the first word names it, a bare name is searched in the
   * child's {@code PATH}, and executable text without {@code #!} is given to {@code sh}.
   */
  public static Launch of(List<String> arguments) {
    return new Launch(arguments, null);
  }

  /** Runs code in a copy of the parent, as a subshell does. */
  public static Launch fork(Program body) {
    return new Launch(List.of(), body);
  }

  /** Runs this file, whatever the first word says. */
  public Launch file(String path) {
    file = path;
    return this;
  }

  /** Sets what is asked for the program after the stubs, and before any file. */
  public Launch standIn(Supplier<Optional<Program>> source) {
    standIn = source;
    return this;
  }

  public Launch searchPath(String directories) {
    searchPath = directories;
    return this;
  }

  /** Makes executable text without {@code #!} fail with {@code ENOEXEC}. */
  public Launch withoutShellFallback() {
    fallbackShell = null;
    return this;
  }

  /** Gives executable text without {@code #!} to this shell. */
  public Launch fallbackShell(String path) {
    fallbackShell = path;
    return this;
  }

  /** Replaces the whole environment. */
  public Launch environment(Map<String, String> variables) {
    environment = variables;
    return this;
  }

  public Launch directory(String path) {
    directory = path;
    return this;
  }

  public Launch as(Identity user) {
    identity = user;
    return this;
  }

  /** Gives the child one of the parent's descriptors, private ones included, under this number. */
  public Launch redirect(int childFd, int parentFd) {
    redirections.put(childFd, parentFd);
    return this;
  }

  public Launch close(int childFd) {
    return redirect(childFd, CLOSED);
  }

  public Launch ignoring(Signal signal) {
    ignored.add(signal);
    return this;
  }

  public Launch inNewGroup() {
    return inGroup(NEW_GROUP);
  }

  public Launch inGroup(int groupId) {
    group = groupId;
    return this;
  }

  public Launch inNewSession() {
    newSession = true;
    return inNewGroup();
  }
}
