package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxStatus;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.time.Pending;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** Brings sandboxes into any status at once, by the steps that requests and time would take. */
public record SandboxFixtures(
    WorldContext context, Sandboxes sandboxes, Creation creation, Lifecycle lifecycle) {
  private static final String USUAL_SHAPE = "s-1vcpu-1gb";
  private static final String USUAL_ROOTFS = "devbox:1";
  private static final Duration CREATING = Duration.ofSeconds(1);

  /**
   * Adds a sandbox, or refuses as a create would.
   *
   * @param furnish fills the machine before it first runs
   */
  public Pending<Sandbox> add(
      Account owner, SandboxSpec spec, Function<Sandbox, Pending<?>> furnish) {
    String name = spec.name().orElse("");
    boolean forks = spec.status() == SandboxStatus.FORKING;
    if (forks && !name.isEmpty()) {
      SandboxNames.requireValid(name);
      creation.freeName(sandboxes.of(owner), name);
    }
    Sandbox sandbox = creation.prepareOutsideCaps(owner, request(spec, forks ? "" : name));
    sandbox.arranged = true;
    return sandbox
        .machine()
        .ready()
        .then(booted -> furnish.apply(sandbox))
        .handle(
            furnished -> {
              try {
                furnished.get();
              } catch (RuntimeException e) {
                lifecycle.end(sandbox, Status.FAILED);
                sandboxes.forget(sandbox);
                throw e;
              }
              bringTo(spec.status(), sandbox);
              return forks ? forkOf(sandbox, name) : sandbox;
            });
  }

  private void bringTo(SandboxStatus status, Sandbox sandbox) {
    if (status != SandboxStatus.CREATING && status != SandboxStatus.FAILED) {
      lifecycle.run(sandbox);
    }
    switch (status) {
      case CREATING -> lifecycle.plan(sandbox, TransitionEnd.RUNS, CREATING);
      case RUNNING -> {}
      case PAUSING -> lifecycle.pause(sandbox);
      case PAUSED, FORKING -> lifecycle.pauseAtOnce(sandbox);
      case RESUMING -> {
        lifecycle.pauseAtOnce(sandbox);
        lifecycle.startResume(sandbox);
      }
      case ERROR -> lifecycle.enterError(sandbox);
      case DESTROYING -> lifecycle.destroy(sandbox);
      case DESTROYED -> lifecycle.end(sandbox, Status.DESTROYED);
      case FAILED -> lifecycle.end(sandbox, Status.FAILED);
    }
  }

  private Sandbox forkOf(Sandbox source, String name) {
    String free = creation.freeName(sandboxes.of(source.owner()), name);
    Sandbox fork = lifecycle.startFork(source, free, ForkRequest.PLAIN);
    fork.arranged = true;
    return fork;
  }

  private CreateRequest request(SandboxSpec spec, String name) {
    List<String> shapes = context.shapes().ids();
    boolean hasUsualImage = context.images().names().contains(USUAL_ROOTFS);
    return new CreateRequest(
        spec.shape().orElse(shapes.contains(USUAL_SHAPE) ? USUAL_SHAPE : shapes.get(0)),
        spec.rootfs().orElse(hasUsualImage ? USUAL_ROOTFS : context.images().defaultName()),
        /* snapshotId= */ null,
        name,
        /* diskMib= */ 0,
        spec.labels(),
        spec.envs(),
        /* egress= */ List.of(),
        /* sshKeys= */ List.of(),
        /* networks= */ List.of(),
        /* disks= */ List.of(),
        spec.ingress(),
        spec.autoPause().map(Duration::toSeconds).orElse(null),
        spec.timeout().map(Duration::toMinutes).orElse(null),
        spec.sigtermBeforeExpiry(),
        /* region= */ "",
        /* bandwidthQuotaBytes= */ 0);
  }
}
