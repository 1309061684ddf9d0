package dev.createosemu.internal.control;

import dev.createosemu.CommandRun;
import dev.createosemu.DesktopInput;
import dev.createosemu.Load;
import dev.createosemu.LoadProfile;
import dev.createosemu.SandboxControl;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.resources.Cgroup;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Controls the sandbox of one id, in whichever world is the present one. */
public record NamedSandboxControl(Supplier<World> world, String id) implements SandboxControl {
  @Override
  public void offerTraffic(long egressBytes, long ingressBytes) {
    if (egressBytes < 0 || ingressBytes < 0) {
      throw new IllegalArgumentException(
          (egressBytes < 0 ? "egress_bytes" : "ingress_bytes")
              + " must be at least 0, but was "
              + Math.min(egressBytes, ingressBytes));
    }
    change(
        sandbox -> {
          if (sandbox.status() != Status.RUNNING) {
            throw new WrongStatusException(sandbox, "only a running one has traffic");
          }
          sandbox.meter().send(egressBytes);
          sandbox.meter().receive(ingressBytes);
        });
  }

  @Override
  public void pinLoad(Load load) {
    changeCgroup(cgroup -> cgroup.pin(load));
  }

  @Override
  public void playLoad(LoadProfile profile) {
    changeCgroup(cgroup -> cgroup.play(profile));
  }

  @Override
  public void clearLoad() {
    changeCgroup(Cgroup::clearLoad);
  }

  @Override
  public List<CommandRun> commands() {
    World present = world.get();
    return present.clock().call(() -> sandboxIn(present).commandsRun());
  }

  @Override
  public List<DesktopInput> desktopInput() {
    World present = world.get();
    return present.clock().call(() -> present.platform().desktops().inputOf(sandboxIn(present)));
  }

  private void changeCgroup(Consumer<Cgroup> change) {
    change(
        sandbox -> {
          if (sandbox.status().isFinal()) {
            throw new WrongStatusException(sandbox, "only a live one has a load");
          }
          change.accept(sandbox.machine().cgroup());
        });
  }

  private void change(Consumer<Sandbox> change) {
    World present = world.get();
    present.clock().run(() -> change.accept(sandboxIn(present)));
  }

  private Sandbox sandboxIn(World present) {
    Sandbox sandbox = present.platform().sandboxes().find(id);
    if (sandbox == null) {
      throw new UnknownSandboxException(id);
    }
    return sandbox;
  }
}
