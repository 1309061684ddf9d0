package dev.createosemu.internal.http.control;

import dev.createosemu.Budget;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.RequestedSettings;
import dev.createosemu.internal.config.SettingsDocument;
import dev.createosemu.internal.text.Text;
import java.util.List;

/**
 * Keeps a named world's settings within its server's, at its start and at each reset.
 *
 * @param records whether the world was asked to record
 */
record NamedWorldRules(Settings server, boolean records) {
  private static final List<Budget> SHARED =
      List.of(
          Budget.TOTAL_MEMORY_BYTES, Budget.STORED_BYTES, Budget.LIVE_BYTES, Budget.HISTORY_BYTES);

  NamedWorldRules {
    if (server.record().isPresent()) {
      throw new IllegalArgumentException(
          "this server records into one file, which would lack what other worlds do; start it"
              + " without record, and ask each world to record with ?record=true");
    }
    if (records && server.runtime() != SandboxRuntime.DOCKER) {
      throw new IllegalArgumentException(
          "only real commands are recorded, so the server must be started with --runtime docker");
    }
  }

  Settings applyTo(Settings asked) {
    boolean replays = !records && bringsRecording(asked);
    Settings allowed = replays ? RequestedSettings.withImagesOf(asked, server) : server;
    Settings.Builder settings = SettingsDocument.withStartUpOf(allowed, asked).toBuilder();
    for (Budget budget : SHARED) {
      settings.budget(
          budget,
          within(
              "budgets." + Text.wireName(budget),
              asked.budget(budget),
              budget.defaultValue(),
              server.budget(budget)));
    }
    settings.journalBytes(
        within(
            "journal.bytes",
            asked.journalBytes(),
            Settings.defaults().journalBytes(),
            server.journalBytes()));
    if (replays) {
      settings.runtime(SandboxRuntime.SIMULATED);
    }
    return settings.build();
  }

  /** A docker server passes over a recording in its own config, and so do its worlds. */
  private boolean bringsRecording(Settings asked) {
    return (asked.recording().isPresent() && !asked.recording().equals(server.recording()))
        || (asked.recordedCommands().isPresent()
            && !asked.recordedCommands().equals(server.recordedCommands()));
  }

  /** A value that was left at its default asks for nothing. */
  private static long within(String name, long asked, long byDefault, long shared) {
    if (asked > shared && asked != byDefault) {
      throw new IllegalArgumentException(
          "%s is shared by all worlds, so one cannot raise it above the server's %s"
              .formatted(name, shared));
    }
    return Math.min(asked, shared);
  }
}
