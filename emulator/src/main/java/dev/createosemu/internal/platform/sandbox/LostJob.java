package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.text.Bytes;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a fork, a snapshot or a save could not carry of one job, though the service would have.
 *
 * @param ports those that the job listened on, as far as is known
 */
public record LostJob(List<Command> processes, Set<Integer> ports, Copy copy) {
  private static final int MOST_PROCESSES = 8;
  private static final int LONGEST_TEXT = 200;

  /** What could not carry it. */
  public enum Copy {
    FORK("a fork or snapshot"),
    SAVE("a save");

    private final String words;

    Copy(String words) {
      this.words = words;
    }
  }

  /** A lost process, in text. */
  record Command(String program, String commandLine) {}

  /** Returns what a copy that is taken now lacks of a job, if anything. */
  public static Optional<LostJob> of(Job job, Copy copy) {
    List<Command> processes =
        job.lostInCopies().stream()
            .map(Job.Running::arguments)
            .map(
                words ->
                    new Command(textOf(Paths.name(words.get(0))), textOf(String.join(" ", words))))
            .distinct()
            .limit(MOST_PROCESSES)
            .toList();
    return processes.isEmpty()
        ? Optional.empty()
        : Optional.of(new LostJob(processes, job.listeningPorts(), copy));
  }

  /** It leaves out their arguments, which may be secret, since a public URL shows it to anyone. */
  public static Optional<String> explain(List<LostJob> jobs) {
    String programs =
        jobs.stream()
            .flatMap(job -> job.processes.stream())
            .map(Command::program)
            .distinct()
            .collect(Collectors.joining(", "));
    return jobs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "createos-emulator: not emulated: this sandbox comes from "
                + jobs.get(0).copy.words
                + " that"
                + " could not carry what was running (%s), as the service would have. Start it"
                    .formatted(programs)
                + " again here. GET /_emulator/unemulated lists the commands.");
  }

  List<String> gaps() {
    return processes.stream()
        .map(each -> copy.words + " cannot carry the running process " + each.commandLine)
        .toList();
  }

  /** One with no known port may have been about to open any. */
  boolean couldListenOn(int port) {
    return ports.isEmpty() || ports.contains(port);
  }

  private static String textOf(String bytes) {
    return Bytes.toText(bytes.substring(0, Math.min(bytes.length(), LONGEST_TEXT)));
  }
}
