package dev.createosemu.internal.recording;

import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Surroundings;
import dev.createosemu.internal.text.Bytes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;

/** Describes one world's commands, in the same way while they are recorded and replayed. */
public final class Observer {
  /** Of a longer upload, the rest is compared as it is, private values and all. */
  private static final int MASKED_BYTES = 4 << 20;

  private static final int DIGEST_BYTES = 8;

  private final Function<Machine, Optional<Surroundings>> surroundings;

  /** Those of all sandboxes, since forks, snapshots and disks take files from one to another. */
  private final Set<String> uploaded = new ConcurrentSkipListSet<>();

  private final Map<String, Set<String>> valuesOfEnvs = new TreeMap<>();

  public Observer(Backend.Context context) {
    this.surroundings = context.surroundings();
  }

  /** A command that is about to start. */
  public record Sighting(
      JobSpec spec,
      Invocation.Stdin stdin,
      List<String> egress,
      Placeholders placeholders,
      List<String> uploaded) {
    /** Reads the uploaded files, so it may block. Nothing in the result is masked. */
    public Invocation invocation(GuestFiles files) {
      return new Invocation(
          spec.arguments(),
          spec.directory(),
          stdin,
          List.copyOf(envsOf(spec).keySet()),
          egress,
          digestOfUploads(files));
    }

    private String digestOfUploads(GuestFiles files) {
      Set<String> lines = new TreeSet<>();
      for (String path : uploaded) {
        GuestFiles.Info info = files.stat(path);
        if (info != null && info.type() == FileType.REGULAR) {
          lines.add(placeholders.mask(path) + "\0" + digestOf(files.open(path)));
        }
      }
      MessageDigest digest = sha256();
      digest.update(Bytes.toArray(String.join("\0", lines)));
      return lines.isEmpty() ? "" : HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
    }

    private String digestOf(GuestFiles.Reader file) {
      try {
        MessageDigest digest = sha256();
        var start = new StringBuilder();
        byte[] buffer = new byte[65_536];
        for (int count; (count = file.read(buffer)) > 0; ) {
          int toMask = Math.min(count, MASKED_BYTES - start.length());
          start.append(Bytes.toString(buffer, 0, toMask));
          digest.update(buffer, toMask, count - toMask);
        }
        return HexFormat.of()
            .formatHex(digest.digest(Bytes.toArray(placeholders.mask(start.toString()))));
      } finally {
        file.close();
      }
    }
  }

  public void noteUpload(String path) {
    // An upload to any other path is refused.
    if (path.startsWith("/") && path.indexOf('\0') < 0) {
      uploaded.add(path);
    }
  }

  /** Returns nothing for a hook or a step of a build, which no recording holds. */
  public Optional<Sighting> see(Machine machine, JobSpec spec, JobStreams streams) {
    if (streams instanceof JobStreams.None) {
      return Optional.empty();
    }
    Invocation.Stdin stdin =
        streams instanceof JobStreams.Pipes pipes
            ? (pipes.hasInput() ? Invocation.Stdin.PIPE : Invocation.Stdin.NONE)
            : Invocation.Stdin.TERMINAL;
    return surroundings
        .apply(machine)
        .map(
            around ->
                new Sighting(
                    spec,
                    stdin,
                    around.egress(),
                    placeholdersOf(around, spec),
                    List.copyOf(uploaded)));
  }

  /** A value stays private after its call, since a file may still hold it. */
  private Placeholders placeholdersOf(Surroundings around, JobSpec spec) {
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

  private void remember(String name, String value) {
    valuesOfEnvs.computeIfAbsent(name, unused -> new LinkedHashSet<>()).add(value);
  }

  private static Map<String, String> envsOf(JobSpec spec) {
    Map<String, String> envs = new TreeMap<>(spec.environment());
    Agent.ENVIRONMENT.forEach(envs::remove);
    envs.remove("TERM", Agent.TERMINAL_TYPE);
    return envs;
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
