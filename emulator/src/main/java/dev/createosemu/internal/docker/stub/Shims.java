package dev.createosemu.internal.docker.stub;

import dev.createosemu.CommandRun;
import dev.createosemu.CommandStub;
import dev.createosemu.internal.docker.agent.AgentStream;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.CommandLog;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Decides which commands of one container a stub answers, and has its shims play them. */
public final class Shims {
  public static final String PROGRAM = "/run/createos/shim";
  public static final String TICKET_VARIABLE = "CREATEOS_STUB";

  private final Guest guest;
  private final CommandLog log;
  private final long largestFile;
  private final Map<String, CommandStub> byTicket = new ConcurrentHashMap<>();
  private Set<String> installed = Set.of();

  public Shims(Guest guest, CommandLog log, long largestFile) {
    this.guest = guest;
    this.log = log;
    this.largestFile = largestFile;
  }

  /** Returns what brings the guest's shims up to date with the stubs, if they are not. */
  public Optional<Message> update() {
    Set<String> wanted = guest.stubs().programs();
    if (wanted.equals(installed)) {
      return Optional.empty();
    }
    installed = Set.copyOf(wanted);
    return Optional.of(Message.of("install_shims").with("programs", List.copyOf(wanted)));
  }

  /** If a stub answers a job's own command, returns its shim's {@link #TICKET_VARIABLE}. */
  public Optional<String> ticketFor(List<String> words) {
    Set<String> meant = meantBy(words.get(0));
    if (meant.isEmpty()) {
      return Optional.empty();
    }
    CommandStub stub = guest.stubs().find(meant, words);
    if (stub == null) {
      return Optional.empty();
    }
    String ticket = Integer.toString(guest.link().newNumber());
    byTicket.put(ticket, stub);
    return Optional.of(ticket);
  }

  /** Serves a shim that has just started. */
  public void serve(Message offer) {
    AgentStream stream = guest.link().streamOf(offer);
    guest.serve(
        () -> {
          try {
            var shim = new Shim(stream, largestFile);
            shim.order(Message.of("exit").with("code", answer(shim) & 0xff));
          } catch (Shim.KilledException ended) {
            // As every shim is in the end, since it does not reply to its last order.
          }
        },
        stream::close);
  }

  private int answer(Shim shim) {
    CommandStub given = byTicket.remove(shim.ticket());
    if (given != null) {
      return new ShimPlayer(guest, shim, given.program()).play(given);
    }
    List<String> words = new ArrayList<>(shim.words());
    Set<String> meant = guest.clock().call(() -> meantBy(words.get(0)));
    words.set(0, meant.contains(words.get(0)) ? words.get(0) : Paths.name(words.get(0)));
    Optional<CommandStub> found =
        guest.clock().call(() -> Optional.ofNullable(guest.stubs().find(meant, words)));
    if (found.isEmpty()) {
      shim.order(Message.of("run_real"));
      String nearMiss = guest.clock().call(() -> guest.stubs().noteMiss(meant, words));
      shim.print(
          2,
          words.get(0)
              + ": no stub fits, and the image has no such program\n"
              + (nearMiss.isEmpty() ? "" : Bytes.fromText(nearMiss) + "\n"));
      return ExitStatus.NOT_FOUND;
    }
    CommandLog.Entry entry =
        guest
            .clock()
            .call(
                () ->
                    log.add(
                        words,
                        Bytes.fromText(shim.directory()),
                        guest.clock().scheduler().now(),
                        CommandRun.Answer.STUB));
    ExitStatus status = ExitStatus.killedBy(Signal.KILL);
    try {
      status = ExitStatus.of(new ShimPlayer(guest, shim, found.get().program()).play(found.get()));
      return status.code();
    } finally {
      ExitStatus last = status;
      guest.report(() -> entry.ended(last));
    }
  }

  private Set<String> meantBy(String word) {
    return guest.stubs().programs().stream()
        .filter(program -> program.equals(word) || program.equals(Paths.name(word)))
        .collect(Collectors.toSet());
  }
}
