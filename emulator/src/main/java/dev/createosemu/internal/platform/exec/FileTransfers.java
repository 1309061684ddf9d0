package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.Slots;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxChecks;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Pending;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Admits uploads and downloads. Each is given what frees it from a stalled client, for when its
 * sandbox stops.
 */
public final class FileTransfers {
  public static final long LARGEST_FILE_BYTES = 10L << 30;

  private static final List<String> OFF_LIMITS =
      List.of("/proc", "/sys", "/dev", "/boot", "/run/createos");

  private final WorldContext context;
  private final Slots underWay = new Slots(8);
  private final Set<Transfer> uploads = new LinkedHashSet<>();

  public FileTransfers(WorldContext context) {
    this.context = context;
  }

  public static Refusal tooLarge() {
    return Refusal.Kind.TOO_LARGE.because("file exceeds 10 GiB limit");
  }

  public Pending<Upload> upload(Sandbox sandbox, byte[] path, Runnable onCut) {
    Transfer transfer = admit(sandbox, Bytes.toString(path), Refusal.Form.TEXT, onCut);

    uploads.add(transfer);
    transfer.released.whenDone(() -> uploads.remove(transfer));
    return transfer.begin(files -> new Upload(transfer, files));
  }

  /** Returns the paths of the uploads that are under way. */
  public List<String> save(Sandbox sandbox) {
    return uploads.stream()
        .filter(each -> each.sandbox.equals(sandbox))
        .map(each -> each.path)
        .toList();
  }

  /** Removes what had arrived of them, as when any upload is cut. */
  public void restore(Sandbox sandbox, List<String> saved) {
    for (String path : sandbox.status().isFinal() ? List.<String>of() : saved) {
      sandbox
          .machine()
          .withFiles(
              files -> {
                files.create(path).close(false);
                return Pending.Done.DONE;
              });
    }
  }

  public Pending<Download> download(Sandbox sandbox, byte[] path, Runnable onCut) {
    Transfer transfer = admit(sandbox, Bytes.toString(path), Refusal.Form.ERROR, onCut);
    return transfer.begin(files -> new Download(transfer, files));
  }

  private Transfer admit(Sandbox sandbox, String path, Refusal.Form offLimitsForm, Runnable onCut) {
    SandboxChecks.requireRunningFor(sandbox, "accessing files", "file access requires");
    sandbox.idleTimer().touch();
    checkPath(path);
    if (underWay.isFull(sandbox.id())) {
      throw Refusal.Kind.TOO_MANY.because("file transfer capacity busy");
    }
    if (OFF_LIMITS.stream().anyMatch(directory -> Paths.isWithin(path, directory))) {
      throw Refusal.Kind.FORBIDDEN
          .because("path under kernel/device pseudo-fs is not writable via file API")
          .in(offLimitsForm);
    }
    return new Transfer(context.clock(), sandbox, path, underWay, onCut);
  }

  private static void checkPath(String path) {
    Refusal.require(!path.isEmpty(), "query param 'path' is required");
    Refusal.require(path.startsWith("/"), "path must be absolute");
    Refusal.require(
        path.chars().noneMatch(c -> c < ' ' || c == '?' || c == '#'),
        "path contains invalid characters");
    Refusal.require(
        path.equals(Paths.normalize(path)), "path must be canonical (no '..', '.', or '//')");
  }
}
