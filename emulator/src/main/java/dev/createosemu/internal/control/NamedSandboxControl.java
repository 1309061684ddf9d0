package dev.createosemu.internal.control;

import dev.createosemu.CommandRun;
import dev.createosemu.DesktopInput;
import dev.createosemu.Load;
import dev.createosemu.LoadProfile;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxState;
import dev.createosemu.UsageSample;
import dev.createosemu.internal.platform.Platform;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.resources.Sample;
import dev.createosemu.internal.time.Pending;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Controls the sandbox of one id, in whichever world is the present one. */
public record NamedSandboxControl(Supplier<World> world, String id) implements SandboxControl {
  @Override
  public SandboxState state() {
    return read((platform, sandbox) -> SandboxStates.of(sandbox));
  }

  @Override
  public boolean hasEnv(String name, String value) {
    return read((platform, sandbox) -> value.equals(sandbox.origin().envs().get(name)));
  }

  @Override
  public List<UsageSample> samples() {
    List<Sample> samples =
        read(
            (platform, sandbox) ->
                sandbox.hasLiveMachine() ? platform.scraper().history(sandbox) : List.of());
    return samples.stream()
        .map(
            each ->
                new UsageSample(
                    each.time(),
                    each.cpuCores(),
                    each.memoryBytes(),
                    each.egressBytesPerSecond(),
                    each.ingressBytesPerSecond()))
        .toList();
  }

  @Override
  public void offerTraffic(long egressBytes, long ingressBytes) {
    if (egressBytes < 0 || ingressBytes < 0) {
      throw new IllegalArgumentException(
          (egressBytes < 0 ? "egress_bytes" : "ingress_bytes")
              + " must be at least 0, but was "
              + Math.min(egressBytes, ingressBytes));
    }
    change(
        (platform, sandbox) -> {
          require(sandbox, "only a running one has traffic", Status.RUNNING);
          sandbox.meter().send(egressBytes);
          sandbox.meter().receive(ingressBytes);
        });
  }

  @Override
  public void pinLoad(Load load) {
    Objects.requireNonNull(load, "load");
    changeCgroup(cgroup -> cgroup.pin(load));
  }

  @Override
  public void playLoad(LoadProfile profile) {
    Objects.requireNonNull(profile, "profile");
    changeCgroup(cgroup -> cgroup.play(profile));
  }

  @Override
  public void clearLoad() {
    changeCgroup(Cgroup::clearLoad);
  }

  @Override
  public void vanish() {
    change(
        (platform, sandbox) -> {
          require(sandbox, "only a running one can vanish", Status.RUNNING);
          platform.lifecycle().lose(sandbox);
        });
  }

  @Override
  public void enterError() {
    change(
        (platform, sandbox) -> {
          require(
              sandbox,
              "only a running or paused one can enter error",
              Status.RUNNING,
              Status.PAUSED);
          platform.lifecycle().enterError(sandbox);
        });
  }

  @Override
  public void writeFile(String path, byte[] content) {
    withFiles(files -> files.write(Map.of(path, content)));
  }

  @Override
  public Optional<byte[]> readFile(String path) {
    return withFiles(files -> files.read(path));
  }

  /** Gives nothing unless a regular file is there. */
  public Optional<OpenFile> openFile(String path) {
    World present = world.get();
    SandboxFiles files = present.clock().call(() -> present.filesOf(present.sandbox(id)));
    return present
        .clock()
        .complete(() -> files.open(path))
        .map(reader -> new OpenFile(present.clock(), files, reader));
  }

  /** Returns none unless it is running. */
  public List<Integer> listeningPorts() {
    World present = world.get();
    return present
        .clock()
        .complete(
            () -> {
              Sandbox sandbox = present.sandbox(id);
              return sandbox.status() == Status.RUNNING
                  ? sandbox.machine().listeningPorts()
                  : Pending.of(List::<Integer>of);
            });
  }

  public FilePreview previewFile(String path) {
    return withFiles(files -> files.preview(path));
  }

  @Override
  public List<String> listFiles(String directory) {
    return withFiles(files -> files.list(directory));
  }

  @Override
  public List<CommandRun> commands() {
    return read((platform, sandbox) -> sandbox.commandsRun());
  }

  @Override
  public long commandsDropped() {
    return read((platform, sandbox) -> sandbox.commandsDropped());
  }

  @Override
  public long commandsOpaque() {
    return read((platform, sandbox) -> sandbox.commandsOpaque());
  }

  @Override
  public List<DesktopInput> desktopInput() {
    return read((platform, sandbox) -> platform.desktops().inputOf(sandbox));
  }

  @Override
  public String toString() {
    return "sandbox " + id;
  }

  private <T> T withFiles(Function<SandboxFiles, Pending<T>> work) {
    World present = world.get();
    return present.clock().complete(() -> work.apply(present.filesOf(present.sandbox(id))));
  }

  private void changeCgroup(Consumer<Cgroup> change) {
    change(
        (platform, sandbox) -> {
          if (sandbox.status().isFinal()) {
            throw new WrongStatusException(sandbox, "only a live one has a load");
          }
          change.accept(sandbox.machine().cgroup());
        });
  }

  private void change(BiConsumer<Platform, Sandbox> change) {
    World present = world.get();
    present.clock().run(() -> change.accept(present.platform(), present.sandbox(id)));
  }

  private <T> T read(BiFunction<Platform, Sandbox, T> reading) {
    World present = world.get();
    return present.clock().call(() -> reading.apply(present.platform(), present.sandbox(id)));
  }

  private static void require(Sandbox sandbox, String requirement, Status... allowed) {
    if (!List.of(allowed).contains(sandbox.status())) {
      throw new WrongStatusException(sandbox, requirement);
    }
  }
}
