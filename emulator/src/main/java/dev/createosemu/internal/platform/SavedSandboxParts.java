package dev.createosemu.internal.platform;

import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.StoredOnce;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.computer.Desktops;
import dev.createosemu.internal.platform.disk.Attachment;
import dev.createosemu.internal.platform.process.Processes;
import dev.createosemu.internal.platform.sandbox.Expiry;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SavedSandbox;
import dev.createosemu.internal.platform.snapshot.Checkpoints;
import dev.createosemu.internal.platform.token.AccessTokens;
import dev.createosemu.internal.time.Due;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sandbox in a save, with all that the other features keep for it. */
@StoredOnce
record SavedSandboxParts(
    SavedSandbox sandbox,
    Processes.@Nullable Saved processes,
    List<String> uploads,
    Desktops.Saved desktops,
    AccessTokens.@Nullable Token token,
    List<Attachment.Saved> attachments,
    Checkpoints.@Nullable Saved checkpoints,
    List<Due> networkCleanUps,
    Expiry.@Nullable Saved expiry,
    @Nullable Due autoTopUp,
    @Nullable Due maxAge,
    @Nullable Long nextWake) {

  static SavedSandboxParts of(Sandbox it, Platform from, SaveMode mode) {
    return new SavedSandboxParts(
        SavedSandbox.of(it, mode),
        from.processes().save(it),
        from.transfers().save(it),
        from.desktops().save(it),
        from.tokens().find(it),
        from.attachments().save(it),
        from.checkpoints().save(it),
        from.networks().save(it),
        from.expiry().save(it),
        from.autoTopUp().save(it),
        from.maxAge().save(it),
        from.ingress().save(it));
  }

  /** Each write of the state looks every sandbox up, and need walk it only once. */
  @Override
  public int hashCode() {
    return sandbox.id().hashCode();
  }

  /** Whether it has ended, and no feature keeps anything for it that changes by itself. */
  boolean isAtRest() {
    return sandbox.status().isFinal()
        && uploads.isEmpty()
        && desktops.inputs() == null
        && networkCleanUps.isEmpty()
        && autoTopUp == null
        && maxAge == null
        && expiry == null;
  }

  Stream<SavedFiles> files() {
    return sandbox.files();
  }

  Sandbox restoreInto(Platform into, Function<String, Account> owners, boolean isListed) {
    Sandbox it = into.lifecycle().restore(sandbox, owners.apply(sandbox.owner()), isListed);
    into.attachments().restore(it, attachments);
    into.transfers().restore(it, uploads);
    if (processes != null) {
      into.processes().restore(it, processes);
    }
    into.desktops().restore(it, desktops);
    if (token != null) {
      into.tokens().keep(it, token);
    }
    if (checkpoints != null) {
      into.checkpoints().restore(it, checkpoints);
    }
    into.networks().restore(it, networkCleanUps);
    if (expiry != null) {
      into.expiry().restore(it, expiry);
    }
    if (nextWake != null) {
      into.ingress().restore(it, nextWake);
    }
    into.autoTopUp().restore(it, autoTopUp);
    into.maxAge().restore(it, maxAge);
    into.lifecycle().goOn(it, sandbox);
    return it;
  }
}
