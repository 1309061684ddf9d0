package dev.createosemu.internal.recording.version1;

import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.ReplayContext;
import dev.createosemu.internal.machine.SharedFolder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** Describes one world's commands as version 1 recorded them. */
public final class Observer {
  private final Function<Machine, Optional<ReplayContext>> replayContexts;

  private final Predicate<String> masksInUploads;
  private final Map<SharedFolder, Uploads.Store> disks = new HashMap<>();
  private final Map<String, Set<String>> valuesOfEnvs = new TreeMap<>();

  /** Takes which private values to look for in uploads, by the names of their placeholders. */
  public Observer(Backend.Context context, Predicate<String> masksInUploads) {
    this.masksInUploads = masksInUploads;
    this.replayContexts = context.replayContexts();
  }

  /** A command that is about to start. */
  public record Sighting(
      JobSpec spec,
      Invocation.Stdin stdin,
      List<String> egress,
      Placeholders placeholders,
      List<String> ordinals,
      Function<GuestFiles, String> digestOfUploads) {
    /** Reads the uploaded files, so it may block. Nothing in the result is masked. */
    public Invocation invocation(GuestFiles files) {
      return new Invocation(
          spec.arguments(),
          spec.directory(),
          stdin,
          List.copyOf(envsOf(spec).keySet()),
          egress,
          digestOfUploads.apply(files));
    }
  }

  /** Returns those of a new machine. */
  public Uploads newUploads() {
    return new Uploads(disks);
  }

  /** Returns nothing for a hook or a step of a build, which no recording holds. */
  public Optional<Sighting> see(
      Machine machine, Uploads uploads, JobSpec spec, JobStreams streams) {
    if (streams instanceof JobStreams.None) {
      return Optional.empty();
    }
    Invocation.Stdin stdin =
        streams instanceof JobStreams.Pipes pipes
            ? (pipes.hasInput() ? Invocation.Stdin.PIPE : Invocation.Stdin.NONE)
            : Invocation.Stdin.TERMINAL;
    return replayContexts.apply(machine).map(around -> sighting(around, uploads, spec, stdin));
  }

  private Sighting sighting(
      ReplayContext around, Uploads uploads, JobSpec spec, Invocation.Stdin stdin) {
    Placeholders placeholders = placeholdersOf(around, spec);
    List<Uploads.Upload> uploaded = uploads.list();
    return new Sighting(
        spec,
        stdin,
        around.egress(),
        placeholders,
        ordinalsOf(around, spec),
        files -> uploads.digest(uploaded, files, placeholders.only(masksInUploads)));
  }

  /** A value stays private after its call, since a file may still hold it. */
  private Placeholders placeholdersOf(ReplayContext around, JobSpec spec) {
    Map<String, String> own = envsOf(spec);
    around.envs().forEach(envs -> envs.forEach(this::remember));
    own.forEach(this::remember);
    Map<String, String> values = new LinkedHashMap<>();
    own.forEach((name, value) -> values.put("env:" + name, value));
    values.putAll(around.identifiers());
    valuesOfEnvs.forEach(
        (name, known) -> {
          int number = 0;
          for (String value : known) {
            number++;
            values.put("env:" + name + ":" + number, value);
          }
        });
    return new Placeholders(values);
  }

  private List<String> ordinalsOf(ReplayContext around, JobSpec spec) {
    List<String> ordinals = new ArrayList<>();
    Map<String, String> ids = around.identifiers();
    ids.forEach(
        (name, id) -> {
          if (name.startsWith("sandbox:") && id.equals(ids.get("sandbox"))) {
            ordinals.add(name);
          }
        });
    for (Map.Entry<String, String> env : envsOf(spec).entrySet()) {
      List<String> known = List.copyOf(valuesOfEnvs.getOrDefault(env.getKey(), Set.of()));
      ordinals.add("env:" + env.getKey() + ":" + (known.indexOf(env.getValue()) + 1));
    }
    return ordinals;
  }

  private void remember(String name, String value) {
    valuesOfEnvs.computeIfAbsent(name, unused -> new LinkedHashSet<>()).add(value);
  }

  private static Map<String, String> envsOf(JobSpec spec) {
    Map<String, String> envs = new TreeMap<>(spec.environment());
    Agent.ENVIRONMENT.forEach(envs::remove);
    envs.remove("TERM", Agent.TERMINAL_TYPE);
    return envs;
  }
}
