package dev.createosemu.internal.cli;

import dev.createosemu.AccountSettings;
import dev.createosemu.ClockMode;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.ConfigFile;
import dev.createosemu.internal.config.Documents;
import dev.createosemu.internal.config.SettingsDocument;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The common settings as options. They stay text here, so that they read as the file's keys do. */
final class SettingOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Settings, in YAML or JSON. Several are merged in order.")
  private List<Path> configs = new ArrayList<>();

  @Option(
      names = "--revision",
      paramLabel = "NAME",
      description = "2026-06, the default, or 2026-11.")
  private @Nullable String revision;

  @Option(
      names = "--clock",
      paramLabel = "MODE",
      description = "real, the default, auto or manual.")
  private @Nullable String clock;

  @Option(
      names = "--clock-start",
      paramLabel = "TIME",
      description = "When the world begins, as in 2026-06-28T12:00:00Z.")
  private @Nullable String clockStart;

  @Option(names = "--seed", paramLabel = "NUMBER", description = "Decides ids, names and noise.")
  private @Nullable String seed;

  @Option(
      names = "--plan",
      paramLabel = "NAME",
      description = "free, beginner, pro or enterprise. Default: no caps.")
  private @Nullable String plan;

  @Option(
      names = "--runtime",
      paramLabel = "NAME",
      description = "simulated, the default, or docker, which runs real programs.")
  private @Nullable String runtime;

  @Option(
      names = "--guest-image",
      paramLabel = "IMAGE",
      description = "For docker: any Linux image with python3. Default: built on first use.")
  private @Nullable String guestImage;

  @Option(
      names = "--internet",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "BOOLEAN",
      description = "For docker: lets sandboxes reach public addresses.")
  private @Nullable String internet;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "For docker: keeps what commands do in a file that --config replays.")
  private @Nullable String record;

  @Option(
      names = "--api-key",
      paramLabel = "KEY",
      description =
          "Adds an account, so that keys which are not listed are refused. May be repeated.")
  private List<String> apiKeys = new ArrayList<>();

  @Option(
      names = "--id-prefix",
      paramLabel = "PREFIX",
      description = "How sandbox ids start: sb_ or sb-. Default: the revision's.")
  private @Nullable String idPrefix;

  @Option(
      names = "--strict-commands",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "BOOLEAN",
      description = "true, the default, ends a command with 127 if it met anything not emulated.")
  private @Nullable String strictCommands;

  @Option(
      names = "--strict-templates",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "BOOLEAN",
      description = "true, the default, fails a build on what is not emulated; false skips that.")
  private @Nullable String strictTemplates;

  @Option(
      names = "--ingress-domain",
      paramLabel = "NAME",
      description = "Gives public URLs the hosted form, under this domain.")
  private @Nullable String ingressDomain;

  @Option(
      names = "--rate-limit",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "BOOLEAN",
      description = "Allows each address 300 requests a minute.")
  private @Nullable String rateLimit;

  Settings settings() {
    Settings settings = Settings.builder().clockMode(ClockMode.REAL).build();
    for (Path config : configs) {
      settings = ConfigFile.at(config).after(settings);
    }
    return withOptions(settings);
  }

  private Settings withOptions(Settings base) {
    Settings settings = overlay(base, "--revision", "revision", revision);
    settings = overlay(settings, "--clock", "clock.mode", clock);
    settings = overlay(settings, "--clock-start", "clock.start", clockStart);
    settings = overlay(settings, "--seed", "seed", seed);
    settings = overlay(settings, "--plan", "plan", plan);
    settings = overlay(settings, "--runtime", "runtime", runtime);
    settings = overlay(settings, "--guest-image", "guest_image", guestImage);
    settings = overlay(settings, "--internet", "internet", internet);
    settings = overlay(settings, "--record", "record", record);
    for (String key : apiKeys) {
      settings = withAccount(settings, key);
    }
    settings = overlay(settings, "--id-prefix", "id_prefix", idPrefix);
    settings = overlay(settings, "--strict-commands", "strict_commands", strictCommands);
    settings = overlay(settings, "--strict-templates", "strict_templates", strictTemplates);
    settings = overlay(settings, "--ingress-domain", "ingress_domain", ingressDomain);
    return overlay(settings, "--rate-limit", "rate_limit", rateLimit);
  }

  private static Settings withAccount(Settings base, String key) {
    if (base.accounts().stream().anyMatch(account -> account.apiKey().equals(key))) {
      return base;
    }
    Stream<AccountSettings> accounts =
        Stream.concat(base.accounts().stream(), Stream.of(AccountSettings.of(key)));
    return base.toBuilder().accounts(accounts.toArray(AccountSettings[]::new)).build();
  }

  private static Settings overlay(Settings base, String option, String key, @Nullable String text) {
    try {
      return text == null ? base : SettingsDocument.overlay(base, Documents.ofOneKey(key, text));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
    }
  }
}
