package dev.createosemu.internal.cli;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives each option the value of its variable. An empty variable counts as unset. */
record Variables(Map<String, String> environment) implements IDefaultValueProvider {
  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
      return null;
    }
    String name = option.longestName().substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
    String value = environment.getOrDefault("CREATEOS_EMULATOR_" + name, "").strip();
    // Kubernetes sets such a PORT in every pod beside a service named createos-emulator.
    return value.isEmpty() || value.startsWith("tcp://") ? null : value;
  }
}
