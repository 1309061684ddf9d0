package dev.createosemu.benchmarks;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A server in a JVM of its own, which says where it listens as the jar does. */
public final class ChildJvm implements AutoCloseable {
  private final Process process;
  private final int port;

  ChildJvm(List<String> arguments) throws IOException {
    this(java(arguments));
  }

  ChildJvm(ProcessBuilder command) throws IOException {
    process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String line = process.inputReader(StandardCharsets.UTF_8).readLine();
    port = Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
  }

  /** Serves until its parent ends it, or goes away. */
  public static void main(String[] args) throws IOException {
    System.out.println("listening on http://127.0.0.1:" + Peer.valueOf(args[0]).start().port());
    System.exit(System.in.read());
  }

  static List<String> argumentsFor(Peer peer) {
    return arguments(classPathOf(peer), ChildJvm.class, peer.name());
  }

  static List<String> arguments(List<String> classPath, Class<?> main, String... args) {
    return Stream.concat(
            Stream.of("-cp", String.join(File.pathSeparator, classPath), main.getName()),
            Stream.of(args))
        .toList();
  }

  static List<String> classPathOf(Peer peer) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(peer::needs)
        .toList();
  }

  static ProcessBuilder java(List<String> arguments) {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    return new ProcessBuilder(command);
  }

  /** Sends the child a line, and returns the line that it answers with. */
  String ask(String question) throws IOException {
    Writer input = process.outputWriter(StandardCharsets.UTF_8);
    input.write(question + "\n");
    input.flush();
    String answer = process.inputReader(StandardCharsets.UTF_8).readLine();
    if (answer == null) {
      throw new IOException("the server has exited");
    }
    return answer;
  }

  /** In the child: says where it listens, and answers each question until the parent goes away. */
  static void answerParent(URI address, Answers answers) throws Exception {
    System.out.println("listening on " + address);
    var questions = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = questions.readLine(); line != null; line = questions.readLine()) {
      System.out.println(answers.to(line));
    }
    System.exit(0);
  }

  interface Answers {
    double to(String question) throws Exception;
  }

  /** Says whether it still runs. A JVM that runs out of memory says so on its standard output. */
  String fate() throws InterruptedException {
    return process.waitFor(2, TimeUnit.SECONDS)
        ? "exited with "
            + process.exitValue()
            + " "
            + process.inputReader(StandardCharsets.UTF_8).lines().toList()
        : "still runs";
  }

  int port() {
    return port;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
